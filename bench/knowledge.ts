/** What a statistical or robust design costs, in ordinary solves of the same problem. */
import { METHOD_PARAMETERS, type Method } from '../src/model/method.ts'
import type { Scenario } from '../src/model/scenario.ts'
import type { Row } from './row.ts'
import { BAND, described, drawProblems, inTurns, times, timeSolving } from './solving.ts'

const SAMPLES = METHOD_PARAMETERS.samples.default
const MOST = 1.5 * SAMPLES
const FOUR = { ...BAND, antennas: 4, users: 4, elements: 100 }

const CASES: [name: string, scenario: Partial<Scenario>, options: Partial<Method>][] = [
  ['NOMA, two users, M = 30', { users: 2 }, {}],
  ['NOMA, six users, M = 30', {}, {}],
  ['OMA, six users, M = 30', {}, { scheme: 'oma' }],
  ['SDMA, N = 4, I = 4, M = 100', FOUR, { scheme: 'sdma' }],
  ['RSMA, N = 4, I = 4, M = 100', FOUR, { scheme: 'rsma' }],
]

function rowsOf([name, scenario, options]: (typeof CASES)[number]): Row[] {
  return (['statistical', 'robust'] as const).map((knowledge) => {
    const problems = drawProblems({ ...scenario, csiError: knowledge === 'robust' ? 0.2 : 0 }, 20)
    const [plain, designed] = inTurns(
      [options, { ...options, knowledge }].map((each) => () => timeSolving(problems, each, 0.5)),
    )
    const ratio = designed.seconds / plain.seconds
    return {
      measure: `${knowledge} design on ${SAMPLES} samples: ${name}`,
      result: times(ratio),
      target: `≤ ${times(MOST)}`,
      met: ratio <= MOST,
      detail: `${described(designed)}, against ${described(plain)}`,
    }
  })
}

export const measure = async (): Promise<Row[]> => CASES.flatMap(rowsOf)
