/** Several antennas on one sub-channel: against the usual ways to solve each problem, and at size. */
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { toCase } from '../src/model/case.ts'
import { METHOD_PARAMETERS, resolveMethod, type Method } from '../src/model/method.ts'
import type { Scenario } from '../src/model/scenario.ts'
import { sum } from '../src/model/units.ts'
import { STARTS } from '../src/solver/beams/search.ts'
import { solveProblem } from '../src/solver/solve.ts'
import type { Row } from './row.ts'
import { described, drawProblems, inTurns, speedRow, timeEach, times, timeSolving, type Timing } from './solving.ts'
import { inScratchFolder } from './support/command.ts'
import { timePython } from './support/python.ts'

const BAND: Partial<Scenario> = { subchannels: 1, lineOfSight: 'linear', minRate: 0 }
const SDMA = { scheme: 'sdma' } as const

function rivalRows(folder: string): Row[] {
  function rival(name: string, scenario: Partial<Scenario>, count: number, starts = 1): Timing {
    const problems = [...drawProblems({ ...scenario, elements: 4 }, 1), ...drawProblems(scenario, count)]
    const files = problems.map((_, at) => join(folder, `${name}-${at}.json`))
    problems.forEach((problem, at) => writeFileSync(files[at], JSON.stringify(toCase(problem))))
    return timePython('networks.py', [name, String(starts), ...files]) as Timing
  }

  const weighted = { ...BAND, antennas: 4, users: 4, elements: 100, weights: [0.4, 0.1, 0.2, 0.3] }
  const weightedRate = (starts: number | null): Timing => {
    const sdma = resolveMethod({ ...SDMA, starts })
    return timeEach(drawProblems(weighted, 40), (problem) => {
      const { rates = [], groups = [] } = { ...solveProblem(problem, sdma) } as {
        rates?: number[][]
        groups?: number[][]
      }
      return sum(groups[0].map((user, place) => weighted.weights[user] * rates[0][place]))
    })
  }
  const wmmse = rival('wmmse', weighted, 40)

  const pair = { ...BAND, antennas: 4, users: 2, elements: 30, minRate: 1, powerW: 100 }
  const thrifty = resolveMethod({ ...SDMA, objective: 'least-power' })
  const power = timeEach(drawProblems(pair, 6), (problem) => {
    const solution = solveProblem(problem, thrifty)
    return 'powerW' in solution ? sum(solution.powerW.flat()) : Infinity
  })
  const relaxed = rival('relaxation', pair, 6)
  const spent = ({ seconds, rate }: Timing): string =>
    `${(1000 * seconds).toPrecision(3)} ms for ${(1000 * rate).toFixed(3)} mW`

  const crowded = { ...BAND, antennas: 2, users: 4, elements: 20 }
  // Ours also solves SDMA first, from starts that are not counted here.
  const starts = STARTS.downlink
  return [
    speedRow(
      'SDMA, 4 antennas, 4 users, M = 100, against WMMSE with conjugate gradients',
      weightedRate(null),
      wmmse,
      50,
    ),
    speedRow('the same from one start, as the rival has', weightedRate(1), wmmse, 50),
    {
      measure: 'least power, 4 antennas, 2 users, M = 30, against CVXPY',
      result: times(relaxed.seconds / power.seconds),
      target: times(1000),
      met: relaxed.seconds / power.seconds >= 1000 && power.rate <= relaxed.rate,
      detail: `${spent(power)}, against ${spent(relaxed)}`,
    },
    speedRow(
      `RSMA, 2 antennas, 4 users, M = 20, against SLSQP from ${starts} starts`,
      timeSolving(drawProblems(crowded, 20), { scheme: 'rsma' }),
      rival('slsqp', crowded, 20, starts),
      50,
      0.9999,
    ),
  ]
}

function growthRow(): Row {
  const [small, large] = inTurns(
    [100, 1000].map(
      (elements) => () => timeSolving(drawProblems({ ...BAND, antennas: 4, users: 4, elements }, 10), SDMA),
    ),
  )
  const ratio = large.seconds / small.seconds
  const detail = `${described(large)}, against ${described(small)}`
  return {
    measure: 'SDMA’s time at M = 1,000 over M = 100',
    result: times(ratio),
    target: '≤ 15×',
    met: ratio <= 15,
    detail,
  }
}

function largeRow(): Row {
  const script = `
    const { drawProblems, timeSolving } = await import(${JSON.stringify(new URL('solving.ts', import.meta.url))})
    const problems = drawProblems(${JSON.stringify({ ...BAND, minRate: 0.1, antennas: 64, users: 16, elements: 1024 })}, 1)
    console.log(JSON.stringify({ ...timeSolving(problems, { scheme: 'sdma' }, 0), bytes: process.memoryUsage().rss }))`
  const solved = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' }),
  ) as Timing & { bytes: number }
  return {
    measure: 'SDMA, 64 antennas, 16 users, M = 1,024',
    result: `${solved.seconds.toFixed(1)} s, ${Math.round(solved.bytes / 1e6)} MB`,
    target: 'seconds, under 300 MB',
    met: solved.seconds < 10 && solved.bytes < 300e6,
    detail: described(solved),
  }
}

function previewRows(): Row[] {
  const problems = drawProblems({ ...BAND, minRate: 0.1, antennas: 4, users: 4, elements: 32 }, 20)
  return (Object.keys(METHOD_PARAMETERS.scheme.choices) as Method['scheme'][]).map((scheme) => {
    const slowest =
      1000 * Math.max(...problems.map((problem) => solveProblem(problem, resolveMethod({ scheme })).seconds))
    const limit = scheme === 'sdma' ? 100 : 1000
    return {
      measure: `a preview’s solve, ${scheme}, 4 antennas, 4 users, M = 32`,
      result: `${slowest.toFixed(0)} ms`,
      target: `${limit} ms`,
      met: slowest < limit,
      detail: 'the slowest of 20 trials',
    }
  })
}

export const measure = (): Promise<Row[]> =>
  inScratchFolder(async (folder) => [...rivalRows(folder), growthRow(), largeRow(), ...previewRows()])
