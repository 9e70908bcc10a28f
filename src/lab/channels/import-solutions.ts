import type { Allocation } from '../../model/allocation.ts'
import { withFactors } from '../../model/block-forms.ts'
import { checkAllocation } from '../../model/check.ts'
import { CHECKED_OPTIONS, type CheckedOptions } from '../../model/checked-options.ts'
import type { ImportedChannels } from '../../model/draw.ts'
import { asPairs } from '../../model/groups.ts'
import { InputError, refuse } from '../../model/input-error.ts'
import { LIMITS } from '../../model/limits.ts'
import type { Method } from '../../model/method.ts'
import { stated } from '../../model/parameter.ts'
import type { Problem } from '../../model/problem.ts'
import type { Solution } from '../../model/solution.ts'
import { SURFACES } from '../../model/surfaces.ts'
import { sum } from '../../model/units.ts'
import { linkRules, variantRules } from '../../solver/support-wider.ts'
import { conditionsOf } from '../../solver/support.ts'
import { checkHops } from '../../study/channel-hops.ts'
import { methodLabels } from '../../study/labels.ts'
import { consumptionAt, methodAt, pointCount } from '../../study/plan.ts'
import { PENDING, type RunResults } from '../../study/results.ts'
import type { Study } from '../../study/schema.ts'
import { sidesAt } from '../../study/sides.ts'
import { problemAt } from '../../study/trial.ts'
import { packBatch, type Batch } from '../../worker/batch.ts'
import type { SavedFile } from '../call.ts'
import { meterOf, type Meter } from '../background/meter.ts'
import type { LabContext } from '../context.ts'
import { checkGenerator } from '../versions.ts'
import { conjugateHint } from './conjugate-hint.ts'
import { checkPoint } from './export-draws.ts'
import { importedMethod } from './imported-method.ts'
import { answersOf } from './solution-arrays.ts'
import { storeImported } from './store-solutions.ts'
import { holds, pointFilesOf, type PointFile } from './solution-files.ts'

/** The options of a method here say what the solutions are held to. */
export interface SolutionImport extends CheckedOptions {
  files: SavedFile[]
  /** Left out, the name of the first file. That of an imported method adds points to it. */
  label?: string
  /** The point of solutions that name none. */
  point?: number
  /** Scores them, and stores nothing. */
  dryRun?: boolean
}

export interface ScoredSolutions {
  label: string
  scheme: Method['scheme']
  /** Trials in the files, over all points. */
  trials: number
  /** Trials of the run that the method still lacks. */
  missing: number
  infeasible: number
  outage: number
  /** An infeasible trial counts as 0. */
  points: { point: number; trials: number; meanSumRate: number }[]
  /** The solutions passed, but look mistaken. */
  warning?: string
}

const MOST_FAULTS_SHOWN = 10
const BATCH_TRIALS = 256

interface ScoredPoint {
  point: number
  solutions: Solution[]
  faults: string[]
  hint?: string
}

function scorePoint(
  study: Study,
  method: number,
  source: PointFile,
  meter: Meter,
  imported?: ImportedChannels,
): ScoredPoint {
  const { file, point } = source
  const rules = methodAt(study, point, method)
  const { scheme } = rules
  const problemOf = (trial: number): Problem => problemAt(study, point, trial, imported)
  const conditions = conditionsOf(problemOf(0))
  const [unmodelled] = [...linkRules(rules, conditions), ...variantRules(rules, conditions)].filter(
    ([, broken]) => broken,
  )
  if (unmodelled) refuse(unmodelled[0], unmodelled[2])
  const { channels } = study.scenario
  if (channels && imported) checkHops(rules, channels, imported)
  const answers = answersOf(source, [problemOf(0), rules], study.trials)
  const faults: string[] = []
  const solutions = answers.flatMap(({ allocation, ...course }, trial): Solution[] => {
    meter()
    if (!allocation) return [{ status: 'infeasible', scheme, sumRate: 0, proven: false, ...course }]
    const problem = problemOf(trial)
    const verdict = checkAllocation(problem, allocation, rules)
    if (verdict.valid) {
      const { status, sumRate, weightedRate, objectiveValue, surfacePowerW, rates } = verdict
      const scores = stated({ status, scheme, sumRate, weightedRate, objectiveValue, surfacePowerW, rates })
      return [{ ...scores, ...asPairs(allocation.groups), ...withFactors(problem, allocation, rules), ...course }]
    }
    faults.push(`${file}, ${pointCount(study) > 1 ? `point ${point}, ` : ''}trial ${trial}: ${verdict.faults[0]}`)
    return []
  })
  const allocations = answers.map(({ allocation }) => allocation)
  const hint =
    switchingHint(source, rules) ?? activeHint(allocations, rules) ?? conjugateHint(allocations, problemOf, rules)
  return { point, solutions, faults, hint }
}

/** Twice the most energy that a passive element has in any protocol. */
const AMPLIFIED = 4

/** Solutions are held to a passive surface unless told otherwise, whatever the run's own methods are. */
function activeHint(allocations: (Allocation | undefined)[], { activeShare }: Method): string | undefined {
  const amplifies = ({ vt, vr }: Allocation): boolean =>
    !!vt && !!vr && sum([vt.re, vt.im, vr.re, vr.im].flat().map((part) => part * part)) > AMPLIFIED * vt.re.length
  return activeShare === null && allocations.some((allocation) => allocation && amplifies(allocation))
    ? 'The elements amplify, but are held to a passive surface. For an active one, give its share of the power (activeShare)'
    : undefined
}

const switchingHint = (source: PointFile, { surface }: Method): string | undefined =>
  holds(source, 'transmit_share') && !SURFACES[surface].switchesInTime
    ? `The file has transmit_share, but is held to the surface ${surface}. For time switching, name that surface`
    : undefined

function refusal(faults: string[], hint?: string): InputError {
  const lines = [
    ...faults.slice(0, MOST_FAULTS_SHOWN),
    ...(hint ? [hint] : []),
    `${faults.length} of the solutions failed the check, so none was imported. Trials, users and elements count from 0. ` +
      'Mark a trial that your method could not solve with feasible = 0',
  ]
  return new InputError(lines.map((message) => ({ path: '', message })))
}

/** An imported method takes the points that it lacks, under the rules that it has. */
function checkAddition(results: RunResults, method: number, request: SolutionImport, sources: PointFile[]): void {
  const { study } = results
  const name = JSON.stringify(methodLabels(study)[method])
  if (!study.methods[method].imported)
    refuse('label', `the run already has a method named ${name}. Choose another name`)
  const held = sources.find(({ point }) => results.statuses(point, method)[0] !== PENDING)
  if (held) {
    const point = pointCount(study) > 1 ? `, with point ${held.point}` : ''
    refuse('label', `the run already has a method named ${name}${point}. Choose another name, or remove that one first`)
  }
  const rules = methodAt(study, sources[0].point, method)
  const other = CHECKED_OPTIONS.find((rule) => request[rule] !== undefined && request[rule] !== rules[rule])
  if (other) refuse(other, `is ${request[other]}, but the other points of ${name} have ${rules[other]}. Leave it out`)
}

function* batchesOf(study: Study, point: number, method: number, solutions: Solution[]): Generator<Batch> {
  for (let first = 0; first < solutions.length; first += BATCH_TRIALS) {
    yield packBatch(
      { point, method, first },
      solutions.slice(first, first + BATCH_TRIALS),
      consumptionAt(study, point, method),
      sidesAt(study, point),
    )
  }
}

/** Checks and scores a user's solutions on a run's own draws, and adds them to it as a method: all or none. */
export async function importSolutions(lab: LabContext, id: string, request: SolutionImport): Promise<ScoredSolutions> {
  const { files, dryRun, label = files[0].name.replace(/\.\w+$/, '') } = request
  checkGenerator(lab.run(id))
  checkPoint(lab.run(id), request.point ?? 0)
  const sources = await pointFilesOf(files, pointCount(lab.run(id).study), request.point)
  const { imported } = await lab.job(lab.run(id).study)
  // Nothing is awaited from here on, so the run's methods stay as they are.
  const results = lab.results(id)
  const { methods } = results.study
  const known = dryRun ? -1 : methodLabels(results.study).indexOf(label)
  if (known >= 0) checkAddition(results, known, request, sources)
  else if (!dryRun && methods.length >= LIMITS.methods) {
    throw new InputError(`The run is at the limit of ${LIMITS.methods} methods. Clone it with fewer`)
  }

  const method = known >= 0 ? known : methods.length
  const study =
    known >= 0
      ? results.study
      : { ...results.study, methods: [...methods, importedMethod(label, request, sources, results.study, imported)] }
  const meter = meterOf(sources.length * study.trials, lab.onShare)
  const scored = sources.map((source) => scorePoint(study, method, source, meter, imported))
  const [faults, warning] = [scored.flatMap((each) => each.faults), scored.find(({ hint }) => hint)?.hint]
  if (faults.length > 0) throw refusal(faults, warning)
  const earlier = Array.from({ length: known >= 0 ? pointCount(study) : 0 }, (_, point) =>
    results.statuses(point, method).filter((status) => status !== PENDING),
  )
  if (!dryRun) {
    storeImported(lab, id, study.methods[method], (index) =>
      scored.flatMap(({ point, solutions }) => [...batchesOf(study, point, index, solutions)]),
    )
  }

  const all = scored.flatMap(({ solutions }) => solutions)
  const countOf = (wanted: Solution['status']): number => all.filter(({ status }) => status === wanted).length
  return {
    label,
    scheme: all[0].scheme,
    trials: all.length,
    missing: pointCount(study) * study.trials - all.length - sum(earlier.map(({ length }) => length)),
    infeasible: countOf('infeasible'),
    outage: countOf('outage'),
    points: scored.map(({ point, solutions }) => ({
      point,
      trials: solutions.length,
      meanSumRate: sum(solutions.map(({ sumRate }) => sumRate)) / solutions.length,
    })),
    ...(warning && { warning }),
  }
}
