import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { cli, startCli } from '../../bench/support/command.ts'
import { bundlePieces } from '../../src/lab/bundle/export.ts'
import { openContext, scratch, storedRun } from '../lab/support.ts'

describe('an import of several bundles', () => {
  it('stores none of them when a later one is at fault', async () => {
    const [lab, folder, library] = [openContext(), scratch(), ['--library', scratch()]]
    const ids = [storedRun(lab).id, storedRun(lab).id]
    const [first, second] = ids.map((id) => Buffer.concat([...bundlePieces(lab, [id])]))
    const entries = unzipSync(second)
    const results = Object.keys(entries).find((name) => name.endsWith('.bin'))
    const cut = zipSync({ ...entries, [results]: entries[results].subarray(0, 999) })
    for (const [name, bytes] of Object.entries({ first, second, cut, text: 'text' }))
      writeFileSync(join(folder, name), bytes)
    const importing = (name) => ['import', join(folder, 'first'), join(folder, name), ...library]

    for (const name of ['text', 'cut', 'absent']) {
      const ended = await startCli(importing(name)).ended
      expect(ended).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(`${join(folder, name)}: `) })
      expect(await cli(['list', '--json', ...library])).toBe('[]\n')
    }
    expect(JSON.parse(await cli([...importing('second'), '--json']))).toMatchObject(
      ids.map((id) => ({ id, outcome: 'added' })),
    )
  })
})
