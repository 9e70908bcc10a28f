import { checkAllocation } from '../../model/check.ts'
import type { ImportedChannels } from '../../model/draw.ts'
import { InputError, refuse } from '../../model/input-error.ts'
import { LIMITS } from '../../model/limits.ts'
import type { Method } from '../../model/method.ts'
import { stated } from '../../model/parameter.ts'
import type { Solution } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'
import { validated } from '../../model/validation.ts'
import { methodLabels } from '../../study/labels.ts'
import { methodAt, pointCount, scenarioAt } from '../../study/plan.ts'
import { methodSchema, type Study, type StudyMethod } from '../../study/schema.ts'
import { problemAt } from '../../study/trial.ts'
import { packBatch, type Batch } from '../../worker/batch.ts'
import type { SavedFile } from '../call.ts'
import { meterOf, type Meter } from '../chores/meter.ts'
import type { LabContext } from '../context.ts'
import { checkGenerator } from '../versions.ts'
import { answersOf, pointFilesOf, type PointFile } from './solution-files.ts'

/** The options of a method here say what the solutions are held to. */
export interface SolutionImport extends Partial<Pick<Method, 'scheme' | 'surface' | 'phases' | 'phaseBits'>> {
  files: SavedFile[]
  /** Left out, the name of the first file. */
  label?: string
  /** Scores them, and stores nothing. */
  dryRun?: boolean
}

export interface ScoredSolutions {
  label: string
  scheme: Method['scheme']
  /** Trials in the files, over all points. */
  trials: number
  /** Trials of the run that the files leave out. */
  missing: number
  infeasible: number
  outage: number
  /** An infeasible trial counts as 0. */
  points: { point: number; trials: number; meanSumRate: number }[]
}

const MOST_FAULTS_SHOWN = 10
const BATCH_TRIALS = 256

/** Scores the study's last method at one point, and adds whatever breaks a constraint to `faults`. */
function scorePoint(
  study: Study,
  source: PointFile,
  faults: string[],
  meter: Meter,
  imported?: ImportedChannels,
): Solution[] {
  const { file, point } = source
  const rules = methodAt(study, point, study.methods.length - 1)
  const { scheme } = rules
  const answers = answersOf(source, { ...scenarioAt(study, point), trials: study.trials }, rules)
  return answers.flatMap(({ allocation, seconds }, trial): Solution[] => {
    meter()
    if (!allocation) return [{ status: 'infeasible', scheme, sumRate: 0, proven: false, trace: [], seconds }]
    const verdict = checkAllocation(problemAt(study, point, trial, imported), allocation, rules)
    if (verdict.valid) {
      const { status, sumRate, rates } = verdict
      return [{ status, scheme, sumRate, rates, ...allocation, trace: [], seconds }]
    }
    faults.push(`${file}, ${pointCount(study) > 1 ? `point ${point}, ` : ''}trial ${trial}: ${verdict.faults[0]}`)
    return []
  })
}

function refusal(faults: string[]): InputError {
  const lines = [
    ...faults.slice(0, MOST_FAULTS_SHOWN),
    `${faults.length} of the solutions failed the check, so none was imported. Trials, users and elements count from 0. ` +
      'Mark a trial that your method could not solve with feasible = 0',
  ]
  return new InputError(lines.map((message) => ({ path: '', message })))
}

function* batchesOf(study: Study, point: number, method: number, solutions: Solution[]): Generator<Batch> {
  for (let first = 0; first < solutions.length; first += BATCH_TRIALS) {
    yield packBatch({ point, method, first }, solutions.slice(first, first + BATCH_TRIALS), scenarioAt(study, point))
  }
}

/** Checks and scores a user's solutions on a run's own draws, and adds them to it as one more method: all or none. */
export async function importSolutions(lab: LabContext, id: string, request: SolutionImport): Promise<ScoredSolutions> {
  const { files, dryRun, ...options } = request
  const run = lab.run(id)
  checkGenerator(run)
  const sources = await pointFilesOf(files, pointCount(run.study))
  const sharesTime = sources.some(({ prefix, variables }) => variables.has(`${prefix}time_share`))
  const { label = files[0].name.replace(/\.\w+$/, ''), scheme = sharesTime ? 'oma' : 'noma' } = options
  const method: StudyMethod = validated(methodSchema, stated({ ...options, label, scheme, imported: true }))
  if (!dryRun && methodLabels(run.study).includes(label)) {
    refuse('label', `the run already has a method named ${JSON.stringify(label)}. Choose another name`)
  }
  if (!dryRun && run.study.methods.length >= LIMITS.methods) {
    throw new InputError(`The run is at the limit of ${LIMITS.methods} methods. Clone it with fewer`)
  }

  const study = { ...run.study, methods: [...run.study.methods, method] }
  const { imported } = await lab.job(run.study)
  const faults: string[] = []
  const meter = meterOf(sources.length * study.trials, lab.onShare)
  const scored = sources.map((source) => ({ ...source, solutions: scorePoint(study, source, faults, meter, imported) }))
  if (faults.length > 0) throw refusal(faults)
  if (!dryRun) {
    lab.addImportedMethod(id, method, (index) =>
      scored.flatMap(({ point, solutions }) => [...batchesOf(study, point, index, solutions)]),
    )
  }

  const all = scored.flatMap(({ solutions }) => solutions)
  const countOf = (wanted: Solution['status']): number => all.filter(({ status }) => status === wanted).length
  return {
    label,
    scheme,
    trials: all.length,
    missing: pointCount(study) * study.trials - all.length,
    infeasible: countOf('infeasible'),
    outage: countOf('outage'),
    points: scored.map(({ point, solutions }) => ({
      point,
      trials: solutions.length,
      meanSumRate: sum(solutions.map(({ sumRate }) => sumRate)) / solutions.length,
    })),
  }
}
