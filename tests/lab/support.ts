import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { BUILT_WORKER, until } from '../../bench/support/command.ts'
import { ensureBuilt } from '../../scripts/setup.mjs'
import { csvChunks } from '../../src/formats/export/csv.ts'
import { LabContext, type LabOptions } from '../../src/lab/context.ts'
import { forkWorker } from '../../src/lab/fork-worker.ts'
import { openLab } from '../../src/lab/lab.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { pointCount } from '../../src/study/plan.ts'
import { solvedBatches } from '../../bench/support/batches.ts'

await ensureBuilt(['cli'])

export const QUICK = {
  name: 'Quick',
  trials: 12,
  scenario: { users: 4 },
  sweep: { elements: [4, 8] },
  methods: [
    { scheme: 'noma', assignment: 'given' },
    { scheme: 'oma', assignment: 'given' },
  ],
}

/** It never finishes within a test. */
export const ENDLESS = { ...QUICK, name: 'Endless', trials: 1_000_000 }

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'starris-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

const optionsFor = (directory, options) => ({
  directory,
  spawnWorker: forkWorker(BUILT_WORKER),
  workers: 1,
  ...options,
})

export function openContext(directory = scratch(), options: Partial<LabOptions> = {}) {
  const lab = new LabContext(optionsFor(directory, options))
  onTestFinished(() => lab.close())
  return lab
}

/** The API as a page has it: `ask` gives a call's value and `fault` its error. */
export function openApi(directory = scratch()) {
  const lab = openLab(optionsFor(directory, {}))
  onTestFinished(() => lab.close())
  const events = []
  lab.subscribe((event) => events.push(event))
  const ask = async (name, args = {}) => {
    const reply = await lab.call(name, args)
    if (!reply.ok) throw new Error(reply.error.message)
    return reply.value
  }
  const fault = async (name, args = {}) => (await lab.call(name, args)).error
  const reaches = (id, status) =>
    until(`the status ${status}`, async () => (await ask('runs.get', { id })).status === status)
  return { lab, events, ask, fault, reaches }
}

export async function settled(lab: LabContext, id: string) {
  await until('the run to stop', () => !lab.scheduler.holds(id))
  return lab.run(id)
}

/** A study's results, one batch for each point and method, solved in this process. */
export function batchesOf(study, count = study.trials) {
  const methods = [...study.methods.keys()]
  return Array.from({ length: pointCount(study) }, (_, point) =>
    solvedBatches(study, { point, methods, first: 0, count }),
  ).flat()
}

/** A finished run, made with no worker. */
export function storedRun(lab: LabContext, input: object = QUICK, more = {}) {
  const study = parseStudy(input)
  return lab.createRun({ study, ...more }, batchesOf(study))
}

export const csvOf = (lab: LabContext, id: string) => [...csvChunks(lab.results(id))].join('')

/** A closed library with one run, and so with one automatic backup. */
export async function usedLibrary(directory = scratch()) {
  const lab = openContext(directory)
  const { id } = storedRun(lab)
  const csv = csvOf(lab, id)
  await lab.close()
  return { directory, file: join(directory, 'library.sqlite'), id, csv }
}
