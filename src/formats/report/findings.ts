/** What a figure shows, in a sentence or two with intervals. It concludes by the same rules as Compare. */
import { differenceOf } from '../../charts/compare/difference.ts'
import { shareDraws } from '../../charts/compare/matching.ts'
import type { Figure } from '../../charts/figure.ts'
import { KINDS } from '../../charts/kinds/index.ts'
import type { Runs } from '../../charts/methods.ts'
import { saidByPanels, type Sheet } from '../../charts/sheet.ts'
import { plainOf, spansOf } from '../../charts/text.ts'
import { counted } from '../../model/limits.ts'
import { isHeavyTailed } from '../../sentences/caveats.ts'
import { statementText } from '../../sentences/problem-words.ts'
import { listed } from '../../sentences/questions/phrases.ts'
import { changeText, meanText, measureText, shownText } from '../../sentences/readout.ts'
import { percentText } from '../../sentences/words.ts'
import { methodLabels } from '../../study/labels.ts'
import { methodAt } from '../../study/plan.ts'
import type { ScaledMeasure } from '../../study/scale.ts'
import { estimateOf, isOfSurvivors } from '../../study/statistics/estimates.ts'
import type { Estimate } from '../../study/statistics/intervals.ts'
import { metricOf, type Cell } from '../../study/statistics/metrics.ts'
import { sharedTallies, tallyFor } from '../../study/statistics/tally.ts'

interface Reading extends Estimate {
  mean: number
  cell: Cell
  series: string
  /** Its values along the axes. */
  place: string
}

/** More values than this make a table, and no sentence. */
const MOST_LISTED = 4

/** Two methods that reach one optimum differ by less than this share of it, and what is left is the solver's. */
const LEVEL = 1e-4

const isLevel = (one: Reading, other: Reading): boolean => Math.abs(one.mean - other.mean) <= LEVEL * Math.abs(one.mean)
const isSolvedHere = ({ cell: { run, method } }: Reading): boolean => !run.study.methods[method].imported

export function measureOf({ view }: Figure): ScaledMeasure {
  if (view.kind === 'convergence') return { metric: 'iterations' }
  return KINDS[view.kind].options.includes('average') ? view : { ...view, average: 'mean' }
}

function readingsOf({ table, view }: Figure, runs: Runs, sheet: Sheet, measure: ScaledMeasure): Reading[] {
  const rows = new Map(
    table.rows.map((row) => [[row.source?.run, row.source?.point, row.source?.method, row.source?.user].join(), row]),
  )
  return [...rows.values()].flatMap(({ source, name, cells: [first] }) => {
    const run = source && runs[source.run]
    // A question's own answer is its finding.
    if (!run || run.study.find || run.study.sensitivity) return []
    const cell = { run, point: source.point, method: source.method, user: source.user }
    const { mean, ...interval } = estimateOf(cell, measure)
    // These rows are elements, and all of one method.
    const usual = view.kind === 'amplitudes' ? methodLabels(run.study)[source.method] : first
    const entry = sheet.legend.find((each) => each.usual === usual && each.label)
    const series = entry ? plainOf(spansOf(entry)) : usual
    const place = name.startsWith(usual) ? name.slice(usual.length + 2).replaceAll('; ', ' and ') : ''
    return mean === null ? [] : { ...interval, mean, cell, series, place }
  })
}

class Findings {
  private readonly measure: ScaledMeasure
  private readonly what: string
  private readonly isHigherBetter: boolean

  constructor(measure: ScaledMeasure) {
    this.measure = measure
    this.what = measureText(measure)
    this.isHigherBetter = metricOf(measure).better === 'higher'
  }

  private value({ mean, low, high }: Reading): string {
    const { measure } = this
    const end = (value: number): string => (metricOf(measure).share ? percentText(value) : shownText(value, measure, 3))
    const interval = low === null ? 'no interval' : `95% interval ${end(low)} to ${high === null ? '∞' : end(high)}`
    return `${meanText(mean, measure)} (${interval})`
  }

  private difference(from: Reading, to: Reading): ReturnType<typeof differenceOf> & { text: string } {
    const [{ measure }, cells] = [this, [from.cell, to.cell]]
    const paired = shareDraws(from.cell.run.study, to.cell.run.study)
    const tallies = paired ? sharedTallies(cells, measure) : cells.map((cell) => tallyFor(cell, measure))
    const difference = differenceOf(cells, tallies, measure, paired)
    const ends = [difference.low, difference.high].map((end) => changeText(end, measure, false)).join(' to ')
    const interval = difference.low === null ? 'no interval' : `${paired ? 'paired ' : ''}95% interval ${ends}`
    return { ...difference, text: `${changeText(difference.mean, measure)} (${interval})` }
  }

  private readonly isRankable = ({ cell }: Reading): boolean =>
    !isOfSurvivors(tallyFor(cell, this.measure), this.measure)

  /** The best first. */
  private ranked(readings: Reading[]): Reading[] {
    return readings.toSorted((one, other) => (this.isHigherBetter ? other.mean - one.mean : one.mean - other.mean))
  }

  private unranked(readings: Reading[], why: string, aside: (reading: Reading) => string = () => ''): string {
    const values = readings
      .slice(0, MOST_LISTED)
      .map((each) => `${this.value(each)} for “${each.series}”${aside(each)}`)
    return `${at(readings[0].place, 'the')} ${this.what} is ${listed(values)}. ${why}`.trim()
  }

  private ofOneSeries(readings: Reading[]): string {
    const ranked = readings.toSorted((one, other) => one.mean - other.mean)
    const [least, most] = [ranked[0], ranked[ranked.length - 1]]
    const caveat = readings.every(this.isRankable) ? '' : 'It leaves out the trials without a solution.'
    if (least.mean === most.mean)
      return this.unranked([{ ...most, place: readings.length > 1 ? 'every point' : most.place }], caveat)
    const ends = [least, most].map((each) => `${this.value(each)} at ${each.place}`)
    return `The ${this.what} of “${most.series}” ranges from ${ends.join(' to ')}. ${caveat}`.trim()
  }

  /** The best at a place, and then its rivals: the other methods on its own scenario, if it has any. */
  private standingsOf(readings: Reading[]): Reading[] {
    const [best, ...rest] = this.ranked(readings)
    const isOneRun = rest.every(({ cell }) => cell.run === best.cell.run)
    const beside = rest.filter(({ cell }) => isOneRun && cell.point === best.cell.point)
    return [best, ...(beside.length > 0 ? beside : rest)]
  }

  private leads(one: Reading, other: Reading): boolean {
    return !isLevel(one, other) && this.difference(other, one).verdict === (this.isHigherBetter ? 'higher' : 'lower')
  }

  private atOnePlace([best, ...rivals]: Reading[]): string {
    const [next, behind] = [rivals[0], rivals.find((rival) => this.leads(best, rival))]
    const has = `${at(best.place, `“${best.series}”`)} has the ${this.isHigherBetter ? 'highest' : 'lowest'} ${this.what}, ${this.value(best)}`
    const lead = behind && `${this.difference(behind, best).text} against “${behind.series}”`
    const unclear = isLevel(best, next)
      ? `“${next.series}” is level with it`
      : `it cannot be told apart from “${next.series}”, the difference being ${this.difference(next, best).text}`
    const named = [best, behind ?? next]
    return [
      behind === next
        ? `${has}, which is ${lead}, the next best.`
        : `${has}${lead ? `, which is ${lead}` : ''}, but ${unclear}.`,
      named.every(isSolvedHere) &&
        aimOf(best) !== aimOf(named[1]) &&
        `It and “${named[1].series}” are optimised for different objectives.`,
      named.some(({ cell }) => isHeavyTailed(cell, this.measure)) &&
        'A few trials carry these means, so their intervals cannot be trusted.',
    ]
      .filter(Boolean)
      .join(' ')
  }

  /** Where along the sweep this series, or another, is clearly ahead of all of its rivals. */
  private elsewhere({ series }: Reading, standings: Reading[][], areAll: boolean): string {
    if (standings.length === 1) return areAll ? '' : ' Every other point lacks some trials, and is not ranked.'
    const leaders = standings.flatMap(([best, next]) => (this.leads(best, next) ? best : []))
    const leads = leaders.filter((leader) => leader.series === series).length
    const rival = leaders.findLast((leader) => leader.series !== series)
    if (leads === 0) return rival ? ` At ${rival.place}, “${rival.series}” leads clearly.` : ''
    const count = counted(standings.length)
    const where = leads < standings.length ? `${counted(leads)} of the ${count}` : leads === 2 ? 'both' : `all ${count}`
    const ranked = areAll ? '' : ' at which every trial has a value'
    return ` It leads clearly at ${where} points${ranked}${rival ? `, but “${rival.series}” does at ${rival.place}` : ''}.`
  }

  private ofRivals(places: Reading[][]): string {
    const standings = places.filter((here) => here.every(this.isRankable)).map((here) => this.standingsOf(here))
    if (standings.length === 0)
      return this.unranked(
        places[places.length - 1],
        'These leave out the trials without a solution, and so rank no methods.',
      )
    // At the end of a sweep the methods may all have reached a floor.
    const told =
      standings.findLast(([best, ...rivals]) => rivals.some((rival) => !isLevel(best, rival))) ??
      standings[standings.length - 1]
    return this.atOnePlace(told) + this.elsewhere(told[0], standings, standings.length === places.length)
  }

  of(readings: Reading[]): string {
    if (readings.length === 0) return ''
    const all = [...Map.groupBy(readings, ({ place }) => place).values()]
    const places = all.filter((here) => here.length > 1)
    if (places.length === 0) {
      const series = [...Map.groupBy(readings, ({ series: name }) => name).values()]
      return series
        .slice(0, MOST_LISTED)
        .map((own) => this.ofOneSeries(own))
        .join(' ')
    }
    const last = places[places.length - 1]
    if (this.measure.metric !== 'objective_value' || new Set(last.map(aimOf)).size === 1) return this.ofRivals(places)
    return this.unranked(
      last,
      'These are values of different objectives, and so rank no methods.',
      (each) => ` (to ${aimOf(each)})`,
    )
  }
}

const at = (place: string, subject: string): string =>
  place ? `At ${place}, ${subject}` : subject[0].toUpperCase() + subject.slice(1)

function aimOf({ cell: { run, point, method } }: Reading): string {
  const { objective, maximise, minimise } = methodAt(run.study, point, method)
  return statementText({ objective, maximise, minimise })
}

export function findingsOf(sheet: Sheet, runs: Runs): string {
  return saidByPanels(
    (sheet.overlay ? [sheet.overlay] : sheet.panels).map((panel) => {
      const measure = measureOf(panel)
      // Methods are ranked for each user, and never one user against another.
      const byUser = Map.groupBy(readingsOf(panel, runs, sheet, measure), ({ cell }) => cell.user ?? measure.user)
      return [...byUser]
        .slice(0, MOST_LISTED)
        .map(([user, own]) => new Findings({ ...measure, user }).of(own))
        .join(' ')
    }),
  ).replace(/(?<=[\s(])-(?=\d)/g, '−')
}
