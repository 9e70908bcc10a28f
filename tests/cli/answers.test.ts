import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { scratch } from '../lab/support.ts'

/** The command line, on a library that holds a run of this study. */
function withRun(study) {
  const library = scratch()
  const cli = (args, input) =>
    spawnSync(process.execPath, ['out/cli/main.js', ...args, '--library', library], { input, encoding: 'utf8' })
  const printed = cli(['run', '-', '--workers', '1'], JSON.stringify({ name: 'Run', ...study })).stdout
  return { printed, cli }
}

test('the size at which few trials are infeasible is read off, with what is unknown between points', () => {
  const chart = { metric: 'infeasible', target: 0.05 }
  const { printed, cli } = withRun({ scenario: { minRate: 1.5 }, sweep: { elements: [10, 20] }, chart })
  const answer = 'NOMA reaches 5% between M = 10 and M = 20 (95% interval: more than 10, at most 20).'
  expect(printed).toContain(answer)
  expect(JSON.parse(cli(['show', 'Run', '--target', '5%', '--json']).stdout).findings).toEqual([answer])
  expect(cli(['show', 'Run', '--target', '5'])).toMatchObject({ status: 2, stderr: expect.stringContaining('5%') })
})

test('a study of least power is told in watts, and its survivors meet no target', () => {
  const { printed, cli } = withRun({
    scenario: { users: 4, minRate: 1 },
    sweep: { elements: [4, 6, 8, 10, 14] },
    methods: [{ objective: 'least-power' }],
    chart: { target: 1.4 },
  })
  expect(printed).toMatch(/trials +power +95% interval/)
  expect(printed).toMatch(/ 6 +NOMA +13 of 100 +1\.\d{3} /)
  expect(printed).toContain('more than 6, at most 10). Left open: at M = 8 the 84 solved trials of 100 meet it')

  const { metric, means } = JSON.parse(cli(['show', 'Run', '--json']).stdout)
  expect(metric).toBe('power')
  expect(means[0].sumRate).toEqual({ mean: 0, low: null, high: null, count: 100 })
  expect(means[1]).toMatchObject({ sumRate: { count: 100 }, estimate: { count: 13 } })
})

test('compare follows the objective', () => {
  const methods = ['conventional', 'star'].map((surface) => ({ surface, objective: 'least-power' }))
  const { cli } = withRun({ trials: 10, scenario: { users: 4 }, methods })
  expect(cli(['compare', 'Run']).stdout).toContain('has a lower transmit power spent')
})
