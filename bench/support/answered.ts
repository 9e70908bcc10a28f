import { parseStudy } from '../../src/study/parse.ts'
import { keyOfValues, methodAt, pointValues, consumptionAt, solveCount, trialsAt } from '../../src/study/plan.ts'
import { placeNext } from '../../src/study/questions/placing.ts'
import { questionOf } from '../../src/study/questions/schema.ts'
import { columnsOf, STATUSES, type Outcome, type RunResults, type TrialAddress } from '../../src/study/results.ts'
import type { Study } from '../../src/study/schema.ts'
import { problemAt, solveTrial } from '../../src/study/trial.ts'

type Solve = (study: Study, address: TrialAddress) => Outcome

export const solveAt: Solve = (study, { point, method, trial }) =>
  solveTrial(problemAt(study, point, trial), methodAt(study, point, method))

/** The finished run of a study, with no library and no worker. A trial is solved when it is first read. */
export function answered(input: unknown, solve = solveAt): RunResults {
  const solved = new Map<string, Outcome[]>()
  function resultsOf(study: Study): RunResults {
    function outcomes(point: number, method: number): Outcome[] {
      const key = `${method} ${keyOfValues(pointValues(study, point))}`
      const all = solved.get(key) ?? []
      solved.set(key, all)
      while (all.length < trialsAt(study, point, method)) all.push(solve(study, { point, method, trial: all.length }))
      return all
    }
    return {
      name: study.name,
      study,
      outcome: ({ point, method, trial }) => outcomes(point, method)[trial],
      statuses: (point, method) => Uint8Array.from(outcomes(point, method), ({ status }) => STATUSES.indexOf(status)),
      column(point, method, column) {
        const consumption = consumptionAt(study, point, method)
        return Float64Array.from(outcomes(point, method), (outcome) => columnsOf(outcome, consumption)[column])
      },
    }
  }

  const study = parseStudy(input)
  if (!questionOf(study)) return resultsOf(study)
  for (let run = resultsOf({ ...study, placed: placeNext(study) }); ;) {
    const next = resultsOf({ ...study, placed: placeNext(study, run) })
    if (solveCount(next.study) <= solveCount(run.study)) return next
    run = next
  }
}
