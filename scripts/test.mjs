// `npm test`: the checks, then one count of them all. `npm test -- lint unit` runs some, and `all` adds the longest.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onSupportedNode, SetupError } from '../bin/runtime.mjs'
import { chromiumBinary, onPath, whyNoElectron } from './machine.mjs'
import { ensureBuilt, ROOT, TARGETS } from './setup.mjs'

async function tool(script, args, env) {
  const options = { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } }
  const [status] = await once(spawn(process.execPath, [join('node_modules', script), ...args], options), 'close')
  return status === 0
}

const single = (succeeded) => ({ passed: Number(succeeded), failed: Number(!succeeded), skipped: 0 })

/** Runs a test runner that writes a JSON report. One that fails outside any test still counts as a failure. */
async function counted(runTests, countsOf) {
  const folder = mkdtempSync(join(tmpdir(), 'starris-test-'))
  const report = join(folder, 'report.json')
  const succeeded = await runTests(report)
  const counts = existsSync(report) ? countsOf(JSON.parse(readFileSync(report, 'utf8'))) : single(false)
  rmSync(folder, { recursive: true })
  return { ...counts, failed: Math.max(counts.failed, Number(!succeeded)) }
}

function ensureChromium() {
  if (!chromiumBinary() && onPath('apt-get')) {
    console.log('Installing Debian’s Chromium…')
    const install =
      'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium'
    const [command, ...args] = [...(process.getuid() === 0 ? [] : ['sudo', '-n']), 'sh', '-c', install]
    spawnSync(command, args, { stdio: ['ignore', 'ignore', 'inherit'] })
  }
  if (!chromiumBinary())
    console.log('No browser was found. Install Chromium or Chrome, or set STARRIS_CHROMIUM to one.')
  return Boolean(chromiumBinary())
}

const unitTests = (...filter) =>
  counted(
    (report) =>
      tool('vitest/vitest.mjs', ['run', ...filter, '--reporter=default', '--reporter=json', `--outputFile=${report}`]),
    (json) => ({ passed: json.numPassedTests, failed: json.numFailedTests, skipped: json.numPendingTests }),
  )

function browserTests(...filter) {
  if (!ensureChromium()) return single(false)
  if (whyNoElectron()) console.log(`The electron project is skipped: ${whyNoElectron()}.`)
  return counted(
    (report) =>
      tool('@playwright/test/cli.js', ['test', ...filter, '--reporter=list,json'], {
        PLAYWRIGHT_JSON_OUTPUT_FILE: report,
      }),
    ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped }),
  )
}

const STATIC = ['format', 'lint', 'types']
const USUAL = [...STATIC, 'unit', 'e2e']
const CHECKS = {
  format: () => tool('prettier/bin/prettier.cjs', ['--check', '.']).then(single),
  lint: () => tool('eslint/bin/eslint.js', ['--max-warnings', '0']).then(single),
  types: () => tool('vue-tsc/bin/vue-tsc.js', []).then(single),
  unit: () => unitTests('--exclude', 'tests/long/**'),
  e2e: () => browserTests('--grep-invert', '@long'),
  long: () => unitTests('tests/long'),
  tour: () => browserTests('--grep', '@long'),
}

await onSupportedNode(async () => {
  const names =
    process.argv.length > 2
      ? process.argv.slice(2).flatMap((name) => (name === 'all' ? Object.keys(CHECKS) : name))
      : USUAL
  const unknown = names.find((name) => !Object.hasOwn(CHECKS, name))
  if (unknown) throw new SetupError(`There is no check ${unknown}. Choose from ${Object.keys(CHECKS).join(', ')}.`)
  await ensureBuilt(TARGETS)

  async function timed(name) {
    console.log(`\n── ${name} ──`)
    const started = performance.now()
    return { name, ...(await CHECKS[name]()), seconds: Math.round((performance.now() - started) / 1000) }
  }
  // These take one core each, and print little. A test runner takes all.
  const results = await Promise.all(names.filter((name) => STATIC.includes(name)).map(timed))
  for (const name of names.filter((each) => !STATIC.includes(each))) results.push(await timed(name))
  console.log()
  for (const { name, failed, skipped, seconds } of results) {
    console.log(`${name.padEnd(7)}${failed ? 'FAIL' : 'ok'} in ${seconds} s${skipped ? `, ${skipped} skipped` : ''}`)
  }
  const total = (count) => results.reduce((sum, result) => sum + result[count], 0)
  console.log(`${total('passed')} passed, ${total('failed')} failed`)
  process.exitCode = total('failed') > 0 ? 1 : 0
})
