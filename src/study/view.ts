import { z } from 'zod'
import { LIMITS } from '../model/limits.ts'
import {
  choice,
  defaultsOf,
  number,
  numberSchema,
  onOff,
  optionalNumber,
  shapeOf,
  stated,
  type ParameterValue,
  type ValuesOf,
} from '../model/parameter.ts'
import { fields, listOf, mustBe } from '../model/validation.ts'
import { FIGURE_LIMITS, PANEL_PARAMETERS, PANEL_SHAPE, SHEET_SHAPE } from './figure-options.ts'
import { METRICS, type DefinedMetrics, type MetricName } from './metric-list.ts'
import { AVERAGES, type Average } from './average-list.ts'
import { byParameter, nameSchema, SWEEPABLE } from './swept.ts'

const group = 'Chart'

const LISTED_METRIC = choice<MetricName>({
  label: 'Metric',
  help: 'What is measured of each trial.',
  group,
  choices: METRICS,
  default: 'sum-rate',
})

/** Whether a study has a metric of its own under a name is judged with that study. */
const ANY_METRIC = `${LISTED_METRIC.allowed}, or a study’s own`
const ownName = z.string().regex(/^[a-zA-Z]\w{0,199}$/, mustBe(ANY_METRIC))

/** The plain options of a chart: a field of a study's `chart`, a flag of `export`, and a control of the chart panel. */
export const VIEW_PARAMETERS = {
  kind: choice({
    label: 'Chart',
    help: 'The kind of chart.',
    group,
    choices: {
      line: { label: 'Means', help: 'The mean against a swept parameter, with its 95% interval.' },
      distribution: { label: 'Distribution', help: 'The share of trials at or below each value.' },
      box: { label: 'Box plot', help: 'Median, quartiles and extremes of the trials.' },
      scatter: { label: 'Trial against trial', help: 'Each trial of one method against the same trial of another.' },
      heatmap: { label: 'Heat map', help: 'The mean of one method over two swept parameters.' },
      convergence: { label: 'Convergence', help: 'The optimiser’s objective at each iteration.' },
      amplitudes: { label: 'Amplitudes', help: 'How each element splits its energy between the two sides.' },
      region: { label: 'Rate region', help: 'One user’s or side’s rate against the other’s, along a sweep.' },
      answers: { label: 'Answers', help: 'What a search found, against a swept parameter.' },
      map: { label: 'Map', help: 'The mean of one method at each place tried in a plane.' },
      parallel: {
        label: 'Parallel axes',
        help: 'Each method at each point, across the settings that differ and the results.',
      },
      tornado: { label: 'What matters most', help: 'Ranks the parameters by what they do to the metric.' },
    },
    default: 'line',
  }),
  metric: {
    ...LISTED_METRIC,
    allowed: ANY_METRIC,
    schema: z.union([LISTED_METRIC.schema, ownName], mustBe(ANY_METRIC)),
  },
  average: choice<Average>({
    label: 'Average',
    help: 'What stands for the trials of a point. A share has only a mean.',
    group,
    choices: AVERAGES,
    default: 'mean',
  }),
  target: optionalNumber({
    label: 'Target',
    help: 'A value of the metric. The chart says where each method reaches it, with an interval.',
    group,
    min: -1e15,
    max: 1e15,
  }),
  outageRate: optionalNumber({
    label: 'Outage below',
    unit: 'bit/s/Hz',
    alsoSinr: true,
    help: 'The rate of the outage metrics, or an SINR such as 3 dB. Left out, a trial is in outage when it misses any minimum rate.',
    group,
    min: 0,
    max: 1e6,
  }),
  user: number({
    label: 'User',
    help: 'Whom the metrics of one user are of, counted from 1 as on the map.',
    group,
    min: 1,
    max: LIMITS.users,
    step: 1,
    default: 1,
  }),
  feasibleOnly: onOff({
    label: 'Feasible trials only',
    help: 'Leaves out trials without a solution, which otherwise count as 0. It flatters a method that often fails.',
    group,
  }),
  userCurves: onOff({
    label: 'A curve for each user',
    help: 'Draws a metric of one user for all the users, on one chart of means.',
    group,
  }),
  singleTrials: onOff({
    label: 'Single trials',
    help: 'Also draws the first trials one by one.',
    group,
  }),
  powerUnit: choice({
    label: 'Unit of power',
    help: 'The unit in which powers are shown: a swept one, and the metric.',
    group,
    choices: {
      auto: { label: 'As swept', help: 'dBm for a sweep that is round in dBm and not in watts, and for a mean in dB.' },
      W: { label: 'W', help: 'Watts.' },
      dBm: { label: 'dBm', help: 'Decibels above a milliwatt.' },
    },
    default: 'auto',
  }),
  trial: optionalNumber({
    label: 'Trial',
    help: 'Convergence and amplitudes: show this trial, counted from 0, in place of the mean.',
    group,
    min: 0,
    max: LIMITS.trials - 1,
    step: 1,
  }),
}

const sweptName = nameSchema(Object.keys(SWEEPABLE), 'the name of a swept parameter, such as elements')
const methodIndex = numberSchema({ min: 0, max: 9999, step: 1 }).schema

const methodName = z.union([methodIndex, z.string().max(2000)], mustBe('the number of a method, from 0'))

const PANEL = {
  ...shapeOf(VIEW_PARAMETERS),
  x: sweptName.optional().describe('The swept parameter along the horizontal axis.'),
  y: sweptName.optional().describe('The heat map’s second swept parameter.'),
  at: byParameter<ParameterValue>(({ schema }) => schema)
    .optional()
    .describe('Holds swept parameters at one of their values.'),
  methods: listOf(methodName, 1, 10_000, 'method numbers').optional().describe('The methods to show, from 0.'),
  runs: listOf(methodIndex, 1, 100, 'run numbers').optional().describe('Which of a figure’s runs to show, from 0.'),
  ...PANEL_SHAPE,
}

const chartSchema = fields({
  ...PANEL,
  ...SHEET_SHAPE,
  panels: listOf(fields(PANEL), 0, FIGURE_LIMITS.panels, 'panels')
    .optional()
    .describe('Panels (a), (b) and so on, each a chart.'),
})

/** A figure's full view may be handed back as a request. What its runs define is then looked up afresh. */
function withoutDefined(given: unknown): unknown {
  if (typeof given !== 'object' || given === null || !('defined' in given)) return given
  const { defined: _, ...view } = given
  return view
}

/** `chart`: the chart with which a study opens. What does not fit the runs at hand is passed over. */
export const viewSchema = z.preprocess(withoutDefined, chartSchema)

export type View = z.output<typeof viewSchema>
export type FullView = View &
  ValuesOf<typeof VIEW_PARAMETERS> &
  ValuesOf<typeof PANEL_PARAMETERS> & { defined?: DefinedMetrics }
export type ChartKind = FullView['kind']

export function resolveView(view: View = {}): FullView {
  return { ...defaultsOf(VIEW_PARAMETERS), ...defaultsOf(PANEL_PARAMETERS), ...stated(view) }
}

const partOf = (view: View, ofPanel: boolean): View =>
  Object.fromEntries(Object.entries(view).filter(([name]) => name in PANEL === ofPanel))

/** What each panel has for itself, and what holds for the whole figure. */
export const panelPart = (view: View): View => partOf(view, true)
export const sheetPart = (view: View): View => partOf(view, false)
