import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cli, startCli, until } from '../../bench/support/command.ts'
import { QUICK, scratch } from './support.ts'

const QUESTION = {
  name: 'Size',
  trials: 100,
  scenario: { minRate: 1.5 },
  find: { least: 'elements', from: 4, to: 200, metric: 'infeasible', atMost: 0.05 },
}

function library() {
  const folder = scratch()
  const words = (args) => [...args, '--library', folder]
  return {
    folder,
    ask: (args, input?) => cli(words(args), input),
    start: (args, input?) => startCli(words(args), input),
  }
}

test('a question is killed, resumed, verified and bundled to the same answer, whatever the workers', async () => {
  const [whole, broken, other] = [library(), library(), library()]
  expect(await whole.ask(['run', '-', '--workers', '2'], QUESTION)).toContain('needs at least 15 surface elements')
  const shown = async ({ ask }) => JSON.parse(await ask(['show', 'Size', '--json']))
  const { answers } = await shown(whole)
  expect(answers).toMatchObject([{ label: 'NOMA', values: {}, status: 'found', value: 15, low: 15, high: 16 }])

  const { child, output, ended } = broken.start(['run', '-', '--workers', '1'], QUESTION)
  await until('the first results', () => /%/.test(output.stderr))
  child.kill('SIGKILL')
  await ended
  await broken.ask(['resume', 'Size'])
  const csv = ({ ask }) => ask(['export', 'Size', '--format', 'csv'])
  expect(await csv(broken)).toBe(await csv(whole))

  const bundle = join(other.folder, 'size.starris')
  await broken.ask(['export', 'Size', '--out', bundle])
  await other.ask(['import', bundle])
  expect((await shown(other)).answers).toEqual(answers)
  expect(await other.ask(['verify', 'Size'])).toMatch(/none failed/)
  const { code, stderr } = await other.start(
    ['slurm', '-', '--shards', '2', '--out', join(other.folder, 'job')],
    QUESTION,
  ).ended
  expect([code, stderr]).toEqual([2, expect.stringMatching(/find.*cluster/s)])
})

describe('a run that grows', () => {
  const methods = [{ surface: 'random' }, ...QUICK.methods]
  const small = {
    name: 'Quick',
    trials: 10,
    scenario: { users: 2 },
    find: { least: 'powerW', from: 0.1, to: 100, metric: 'sum-rate', atLeast: 6 },
  }

  test.each([
    ['a sweep', QUICK, { ...QUICK, trials: 15, sweep: { elements: [4, 6, 8], powerW: [1.5, 3] }, methods }],
    [
      'a question',
      small,
      { ...small, trials: 14, sweep: { elements: [20, 10] }, methods: [{ surface: 'conventional' }, {}] },
    ],
  ])('as %s has the CSV of a fresh run', async (_, first, grown) => {
    const [extended, fresh] = [library(), library()]
    const file = join(extended.folder, 'grown.json')
    writeFileSync(file, JSON.stringify(grown))
    const csv = ({ ask }, ...flags) => ask(['export', 'Quick', '--format', 'csv', ...flags])
    await Promise.all([extended.ask(['run', '-'], first), fresh.ask(['run', file])])
    const timesOf = async () =>
      (await csv(extended, '--timings'))
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.match(/\d\.\d{8,}(e-\d+)?/g)?.join())
    const before = await timesOf()
    await extended.ask(['extend', 'Quick', '--study', file])
    expect(await csv(extended)).toBe(await csv(fresh))
    // Down to their timings, so they were not solved again.
    if (!first.find) expect(await timesOf()).toEqual(expect.arrayContaining(before))
  })

  test('refuses a study that changes what it has', async () => {
    const { ask, start } = library()
    await ask(['run', '-'], QUICK)
    const { code, stderr } = await start(['extend', 'Quick', '--study', '-'], {
      ...QUICK,
      sweep: { elements: [4, 16] },
    }).ended
    expect([code, stderr]).toEqual([2, expect.stringContaining('sweep.elements: lacks the run’s value 8')])
  })
})
