import { expect, test } from 'vitest'
import { differingSettings } from '../../src/charts/compare/settings.ts'
import { makeFigure } from '../../src/charts/make-figure.ts'
import { dimensionOver } from '../../src/charts/rails.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { openContext, storedRun } from '../lab/support.ts'
import { madeUpRun } from './made-up-run.ts'

const EACH = 'Power limit per user'
const swept = (link) => ({ trials: 2, scenario: { link }, sweep: { powerW: [1, 2] } })
const fixed = (link, powerW) => parseStudy({ scenario: { link, powerW } })

test.each([
  ['uplink', EACH],
  ['downlink', 'Transmit power'],
])('in the %s, a chart’s table, its pickers and a comparison say “%s”', (link, label) => {
  const { table, choices } = makeFigure([madeUpRun(swept(link), () => 1)], {})
  expect(table.columns[1].label).toBe(label)
  expect(choices.sweeps[0].label).toBe(label)
  expect(differingSettings([fixed(link, 1), fixed(link, 2)], 'auto')[0].label).toBe(label)
})

test('an axis across runs of both links does not take the words of the first', () => {
  const labelOver = (...links) =>
    dimensionOver(
      'powerW',
      [1],
      links.map((link) => fixed(link, 1)),
      'auto',
    ).parameter.label
  expect([labelOver('uplink', 'uplink'), labelOver('uplink', 'downlink')]).toEqual([
    EACH,
    'Power limit (per user in the uplink)',
  ])
})

test('a listed run says whose power it sweeps', async () => {
  const lab = openContext()
  const runs = [await storedRun(lab, swept('uplink')), await storedRun(lab, swept('downlink'))]
  expect(runs.map(({ link }) => link)).toEqual(['uplink', undefined])
})
