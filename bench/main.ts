// Usage: npm run bench [-- PART...]. Prints one Markdown table. `soak [KILLS]` runs only when it is named.
import { execFileSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import type { Row } from './row.ts'

const USUAL = [
  'peers',
  'rivals',
  'release',
  'networks',
  'wider',
  'formulas',
  'knowledge',
  'solver',
  'gaps',
  'kernel',
  'study',
  'questions',
  'programs',
  'workbench',
  'exploring',
  'chores',
  'cluster',
  'file-limits',
]
const PARTS = [...USUAL, 'soak']

const kills = process.argv.slice(2).find((word) => /^\d+$/.test(word)) ?? ''
const asked = process.argv.slice(2).filter((word) => word !== kills)

/** Each part has a process of its own, so that none inherits another's heap or compiled code. */
function measureApart(part: string): Row[] {
  try {
    const output = execFileSync(
      process.execPath,
      [join(import.meta.dirname, 'part.ts'), part, part === 'soak' ? kills : ''],
      {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'inherit'],
      },
    )
    return JSON.parse(output.trim().split('\n').at(-1) ?? '') as Row[]
  } catch {
    process.exitCode = 1
    return [{ measure: part, result: 'not measured', detail: 'it stopped with the error above' }]
  }
}

const unknown = asked.find((part) => !PARTS.includes(part))
if (unknown) {
  console.error(`The benchmark has no part "${unknown}". The parts are: ${PARTS.join(', ')}`)
  process.exit(2)
}

const rows = (asked.length > 0 ? asked : USUAL).flatMap((part) => {
  console.error(`Measuring ${part}…`)
  return measureApart(part)
})
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`)
console.log('| Measure | Result | Target | Met | Detail |\n|---|---|---|---|---|')
for (const { measure, result, target = '', met, detail = '' } of rows) {
  console.log(`| ${[measure, result, target, met === undefined ? '' : met ? 'yes' : '**no**', detail].join(' | ')} |`)
}
