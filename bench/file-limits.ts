/** How long each over-limit channel file takes to be refused, in a process of its own with a 512 MB heap. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { OVER_LIMIT } from '../tests/formats/over-limit.ts'
import type { Row } from './row.ts'

const MOST_SECONDS = 2
const source = (path: string): string => JSON.stringify(new URL(`../src/formats/${path}`, import.meta.url))
const READ_ALL = `
  const [{ readDataFile }, { readVariables }] = await Promise.all([import(${source('files.ts')}), import(${source('read.ts')})])
  for (const variable of await readVariables('file', readDataFile(process.argv[1]))) variable.read()`

export async function measure(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'starris-bench-'))
  const path = join(folder, 'file')
  const refusals = OVER_LIMIT.map(([what, words, bytes]) => {
    writeFileSync(path, bytes())
    const started = performance.now()
    const flags = ['--max-old-space-size=512', '--input-type=module', '--eval', READ_ALL, path]
    const { stderr } = spawnSync(process.execPath, flags, { encoding: 'utf8' })
    return { what, named: stderr.includes(words), seconds: (performance.now() - started) / 1000 }
  }).sort((first, second) => second.seconds - first.seconds)
  rmSync(folder, { recursive: true })

  const [slowest] = refusals
  const named = refusals.filter((refusal) => refusal.named).length
  return [
    {
      measure: 'Refusing an over-limit channel file, 512 MB heap',
      result: `${slowest.seconds.toFixed(2)} s at most`,
      target: `${MOST_SECONDS} s`,
      met: slowest.seconds <= MOST_SECONDS && named === refusals.length,
      detail: `${named} of ${refusals.length} kinds refused by name, start-up included; the slowest is ${slowest.what}`,
    },
  ]
}
