/** Hard use: hosts and workers killed at random moments, and input past every limit. */
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ensureBuilt } from '../scripts/setup.mjs'
import type { RunSummary } from '../src/lab/types.ts'
import { RandomAddress } from '../src/model/random.ts'
import type { Row } from './row.ts'
import { cli, inScratchFolder, noneAlive, startCli, until, workersOf, type Started } from './support/command.ts'
import { offer, OVER_LIMIT } from './support/over-limit.ts'

export interface SoakReport {
  hostKills: number
  workerKills: number
  /** Runs that were finished, each with the same export as the unbroken one. */
  runs: number
}

const studyOf = (trials: number): object => ({
  trials,
  sweep: { elements: [6, 12] },
  methods: [{ scheme: 'noma' }, { scheme: 'oma', assignment: 'given' }],
})

/** It only reads, so that recovering from the kill is left to the next host. */
function checkIntegrity(library: string): void {
  const file = join(library, 'library.sqlite')
  if (!existsSync(file)) return
  const database = new Sqlite(file, { readonly: true })
  try {
    assert.equal(database.pragma('integrity_check', { simple: true }), 'ok')
  } catch (error) {
    // Killed while it was creating the file: a reader cannot roll that back, and the check after the next kill counts.
    if ((error as { code?: string }).code !== 'SQLITE_READONLY_ROLLBACK') throw error
  } finally {
    database.close()
  }
}

function killIfAlive(pid: number): boolean {
  try {
    return process.kill(pid, 'SIGKILL')
  } catch {
    return false
  }
}

export async function soak(kills: number, seed: number, trials = 300): Promise<SoakReport> {
  await ensureBuilt(['cli'])
  const random = RandomAddress.ofSeed(seed)
  let draws = 0
  const uniform = (): number => random.uniform(draws++)
  const report = { hostKills: 0, workerKills: 0, runs: 0 }
  const killsLeft = (): boolean => report.hostKills + report.workerKills < kills

  /** Kills workers of a host, and in the end the host, unless it finishes first. */
  async function harass(host: Started, library: string, horizon: number): Promise<void> {
    while (killsLeft()) {
      await Promise.race([sleep(horizon * uniform()), host.ended])
      if (host.child.exitCode !== null) break
      const workers = workersOf(host)
      const atWorker = uniform() < 0.6 && workers.length > 0
      if (atWorker) report.workerKills += Number(killIfAlive(workers[Math.floor(uniform() * workers.length)]))
      else {
        host.child.kill('SIGKILL')
        if ((await host.ended).code === null) report.hostKills++
        await until('the workers to follow their host', () => noneAlive(workers))
      }
      checkIntegrity(library)
      if (!atWorker) break
    }
    const { code, stderr } = await host.ended
    assert.ok(code === null || code === 0, `A host failed: ${stderr}`)
  }

  return inScratchFolder(async (folder) => {
    const [calm, library] = ['calm', 'soaked'].map((name) => join(folder, name))
    const started = performance.now()
    const { id } = JSON.parse(await cli(['run', '-', '--json', '--library', calm], studyOf(trials))) as RunSummary
    // Kills must fall within a run, on a quick machine as on a slow one.
    const horizon = 0.45 * (performance.now() - started)
    const unbroken = await cli(['export', id, '--library', calm])

    let unfinished: RunSummary | undefined
    while (killsLeft() || unfinished) {
      const command = unfinished ? ['resume', unfinished.id] : ['run', '-']
      await harass(startCli([...command, '--workers', '2', '--library', library], studyOf(trials)), library, horizon)
      const runs = JSON.parse(await cli(['list', '--json', '--library', library])) as RunSummary[]
      if (runs.length === report.runs) continue
      const [latest] = runs
      assert.ok(latest.done >= (unfinished?.done ?? 0), 'Stored results were lost')
      assert.equal(latest.status, latest.done === latest.total ? 'done' : 'interrupted')
      unfinished = latest.status === 'done' ? undefined : latest
      if (unfinished) continue
      assert.ok((await cli(['export', latest.id, '--library', library])) === unbroken, 'The exports differ')
      report.runs++
    }
    checkIntegrity(library)
    return report
  })
}

async function killed(kills: number): Promise<Row> {
  const row = { measure: `${kills} SIGKILLs at random moments`, target: 'nothing lost, same export' }
  try {
    const { hostKills, workerKills, runs } = await soak(kills, 7)
    const detail = `${hostKills} of hosts and ${workerKills} of workers; integrity_check after each`
    return { ...row, result: `${runs} runs equal to the unbroken one`, met: true, detail }
  } catch (error) {
    return { ...row, result: (error as Error).message, met: false }
  }
}

async function refusals(): Promise<Row> {
  const all = []
  for (const [name, input] of Object.entries(OVER_LIMIT)) {
    all.push({ name, ...(await inScratchFolder((folder) => offer(input, folder))) })
  }
  const [slowest] = all.sort((first, second) => second.seconds - first.seconds)
  return {
    measure: 'refusing input past a limit, under a 512 MB heap',
    result: `${slowest.seconds.toFixed(2)} s`,
    target: 'under 2 s',
    met: slowest.seconds < 2 && all.every(({ code }) => code === 2),
    detail: `the slowest of ${all.length} limits (${slowest.name}), from the command's start to its exit`,
  }
}

export async function measure(kills = 200): Promise<Row[]> {
  return [await killed(kills), await refusals()]
}
