// Installs the tarball and the git URL outside the checkout, with the Node and npm on the PATH, and uses each.
// The git URL installs what is committed.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { after, describe, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { chromium } from '@playwright/test'
import { chromiumBinary } from '../scripts/machine.mjs'
import { ROOT } from '../scripts/setup.mjs'

const scratch = mkdtempSync(join(tmpdir(), 'starris-install-'))
after(() => rmSync(scratch, { recursive: true }))
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

async function showsWorkbench(starris, folder, text) {
  const server = spawn(starris, ['serve', '--library', 'library'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [address] = await once(createInterface(server.stdout), 'line', { signal: AbortSignal.timeout(60_000) })
  const browser = await chromium.launch({ executablePath: chromiumBinary() })
  try {
    const page = await browser.newPage()
    await page.goto(address)
    await page.getByText(text).first().waitFor()
  } finally {
    await browser.close()
    server.kill()
    await once(server, 'exit')
  }
}

async function works(starris, folder) {
  const study = { name: 'Installed study', trials: 5, sweep: { elements: [10, 20] } }
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study))
  const inLibrary = (...args) => run(folder, starris, ...args, '--library', 'library')
  const { id, status, done, failed } = JSON.parse(inLibrary('run', 'study.json', '--json'))
  assert.deepEqual({ status, done, failed }, { status: 'done', done: 10, failed: 0 })
  for (const format of ['pdf', 'xlsx']) inLibrary('export', id, '--format', format, '--out', `run.${format}`)
  const find = { least: 'elements', from: 2, to: 60, metric: 'sum-rate', atLeast: 10 }
  writeFileSync(join(folder, 'question.json'), JSON.stringify({ name: 'Installed question', trials: 5, find }))
  assert.match(inLibrary('run', 'question.json', '--project', 'Paper'), /needs at least \d+ surface elements/)
  const methods = [{ scheme: 'sdma', maximise: 'sum(sqrt(rate))', subjectTo: ['power <= 1 W'] }]
  const stated = { name: 'Installed formula', trials: 3, scenario: { users: 2, antennas: 2 }, methods }
  writeFileSync(join(folder, 'formula.json'), JSON.stringify(stated))
  const solved = JSON.parse(inLibrary('run', 'formula.json', '--project', 'Paper', '--json'))
  assert.deepEqual([solved.done, solved.failed], [3, 0])
  inLibrary('report', 'Paper', '--out', 'report')
  const written = (name) => readFileSync(join(folder, 'report', name), 'utf8')
  assert.match(written('report.tex'), /needs at least \d+ surface elements/)
  assert.match(written('method.tex'), /\\sqrt\{R_\{i\}\}/)
  assert.match(written('report.html'), /<msqrt>(<[^>]+>)*R</)
  inLibrary('slurm', 'study.json', '--shards', '1', '--out', 'cluster')
  assert.match(run(folder, 'node', 'cluster/runner.mjs', 'run', '1'), /10 solves/)
  await showsWorkbench(starris, folder, study.name)
}

function newFolder(name) {
  mkdirSync(join(scratch, name))
  return join(scratch, name)
}

describe(`on Node ${process.versions.node}`, () => {
  test('the tarball, as a dependency', async () => {
    const [{ filename, files, size }] = JSON.parse(run(ROOT, 'npm', 'pack', '--json', '--pack-destination', scratch))
    console.log(`The tarball has ${files.length} files and ${(size / 1e6).toFixed(1)} MB.`)
    assert.deepEqual(
      files.filter(({ path }) => /^(src|tests|e2e|bench|scripts|\.ci)\//.test(path)),
      [],
    )
    const folder = newFolder('tarball')
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    run(folder, 'npm', 'install', join(scratch, filename))
    await works(join(folder, 'node_modules/.bin/starris'), folder)

    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
    const typed = `import { drawCase, solve } from 'starris'
      export const rate: number = solve(drawCase({ scenario: { users: 2 } }), { scheme: 'oma' }).sumRate
      // @ts-expect-error There is no such scheme.
      export const refused = () => solve(drawCase({}), { scheme: 'cdma' })
      console.log(rate > 0)`
    writeFileSync(join(folder, 'typed.ts'), typed)
    run(folder, 'node', tsc, '--strict', '--module', 'nodenext', 'typed.ts')
    assert.equal(run(folder, 'node', 'typed.js'), 'true\n')
  })

  test('the git URL, globally', async () => {
    const folder = newFolder('git')
    run(folder, 'npm', 'install', '--global', '--prefix', folder, `git+${pathToFileURL(ROOT)}`)
    await works(join(folder, 'bin/starris'), folder)
  })
})
