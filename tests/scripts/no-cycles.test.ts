import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Linter } from 'eslint'
import { expect, it, onTestFinished } from 'vitest'
import { noCycles } from '../../scripts/no-cycles.mjs'

it('lint names an import cycle, even one that is closed by a type', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'starris-test-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  writeFileSync(join(cwd, 'b.ts'), "import {\n  c,\n} from './c.ts'")
  writeFileSync(join(cwd, 'c.ts'), "import type { A } from './a.ts'")
  const config = { files: ['*.ts'], plugins: { own: { rules: { noCycles } } }, rules: { 'own/noCycles': 'error' } }
  const faults = new Linter({ cwd }).verify("import './d.ts'\nimport './b.ts'", config, join(cwd, 'a.ts'))
  expect(faults).toMatchObject([{ line: 2, message: 'Import cycle: b.ts → c.ts → a.ts' }])
})
