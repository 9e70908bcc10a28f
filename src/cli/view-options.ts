import { InvalidArgumentError, Option } from 'commander'
import { wantedView } from '../charts/opening.ts'
import { InputError, refuse } from '../model/input-error.ts'
import { stated } from '../model/parameter.ts'
import { validated } from '../model/validation.ts'
import { PANEL_PARAMETERS, SHEET_PARAMETERS } from '../study/figure-options.ts'
import { whyUnmeasured } from '../study/metric-needs.ts'
import type { RunResults } from '../study/results.ts'
import { metricOf, type Measure } from '../study/statistics/metrics.ts'
import { readMetricValue } from '../study/typed-metric.ts'
import { VIEW_PARAMETERS, viewSchema, type View } from '../study/view.ts'
import { flagOf, parameterOptions, parameterValues, wholeNumber } from './options.ts'

export interface ViewOptions {
  /** As typed, since the metric decides what `5%` means. */
  target?: string
  x?: string
  y?: string
  at?: Record<string, unknown>
  methods?: number[]
}

function addSetting(text: string, settings?: Record<string, unknown>): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('It must be NAME=VALUE, such as elements=20.')
  try {
    return { ...settings, [name]: JSON.parse(value) }
  } catch {
    return { ...settings, [name]: value }
  }
}

const { target: TARGET, ...PLAIN_PARAMETERS } = VIEW_PARAMETERS
const { metric, outageRate, user, feasibleOnly, ...DRAWING_PARAMETERS } = PLAIN_PARAMETERS

const { width: _, ...SHEET } = SHEET_PARAMETERS
const FIGURE_PARAMETERS = { ...PANEL_PARAMETERS, ...SHEET }

/** The flags that choose what is measured. */
export function measureOptions(): Option[] {
  const metricHelp = `${metric.help} Left out, it follows the study’s chart or objective.`
  return parameterOptions({ metric: { ...metric, help: metricHelp }, outageRate, user, feasibleOnly })
}

export const targetOption = (): Option => new Option('--target <value>', `${TARGET.help} Such as 12, 5% or "30 dBm"`)

function readTarget(text: string, measure: Measure): number | null {
  // A number in a script means what it does in JSON, however else a person might read 1.500.
  const plain = text.trim() !== '' && Number.isFinite(Number(text)) ? String(Number(text)) : text
  const reading = readMetricValue(metricOf(measure), plain)
  if (reading.kind === 'value') return reading.value
  const answers = reading.kind === 'question' ? ` Give ${reading.answers.map(({ text }) => text).join(' or ')}` : ''
  return refuse('--target', reading.message + answers)
}

/** The flags that choose a chart. */
export function viewOptions(): Option[] {
  return [
    ...measureOptions(),
    targetOption(),
    ...parameterOptions({ ...DRAWING_PARAMETERS, ...FIGURE_PARAMETERS }),
    new Option('--x <name>', 'The swept parameter along the horizontal axis'),
    new Option('--y <name>', 'The heat map’s second swept parameter'),
    new Option('--at <name=value>', 'Holds a swept parameter at one value. It can be repeated').argParser(addSetting),
    new Option('--methods <numbers>', 'The methods to show, from 0, such as 0,2').argParser((text) =>
      text.split(',').map((method) => wholeNumber(0, 9999)(method.trim())),
    ),
  ]
}

/** Only what was given, so that the rest follows the study's own chart. */
export function viewOf(options: ViewOptions, runs: Pick<RunResults, 'study'>[]): View {
  const view = viewWithoutTarget(options)
  const unmeasured = (view.metric ?? view.user) && whyUnmeasured(runs[0].study, wantedView(runs, view))
  if (unmeasured) refuse('--metric', unmeasured)
  return options.target === undefined ? view : { ...view, target: readTarget(options.target, wantedView(runs, view)) }
}

export function viewWithoutTarget(options: ViewOptions): View {
  const { x, y, at, methods } = options
  try {
    return validated(viewSchema, {
      ...parameterValues({ ...PLAIN_PARAMETERS, ...FIGURE_PARAMETERS }, options),
      ...stated({ x, y, at, methods }),
    })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.faults.map(({ path, message }) => ({ path: flagOf(path.split('.')[0]), message })))
  }
}
