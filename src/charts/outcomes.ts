import { counted } from '../model/limits.ts'
import { sum } from '../model/units.ts'
import type { Status } from '../study/results.ts'
import { AVERAGES } from '../study/average-list.ts'
import { scaleOf, type ScaledMeasure } from '../study/scale.ts'
import { ranksUnsolvedLast } from '../study/statistics/estimates.ts'
import { shareOf } from '../study/statistics/intervals.ts'
import { dropsUnsolved, hasOwnThreshold, metricOf, type Measure } from '../study/statistics/metrics.ts'
import type { Tally } from '../study/statistics/tally.ts'
import type { Figure, Table } from './figure.ts'
import { axisTexts, type Selection, type ShownCell } from './selection.ts'
import { percentText, trialsText } from '../sentences/words.ts'

const TROUBLES = { infeasible: 'infeasible', outage: 'in outage', failed: 'failed' } as const
const TROUBLE_NAMES = Object.keys(TROUBLES) as (keyof typeof TROUBLES)[]
const OUTAGE = 'In outage, a user misses its minimum rate on the true channel; the trial counts with the rates reached.'
/** Beside a chart of outages below another rate, the word would mean two things. */
const SHORT = 'short of a minimum rate'
const SHORT_MEANS = 'A trial that is short of a minimum rate on the true channel counts with the rates reached.'

export const hasTrouble = (tally: Tally): boolean => tally.ok < tally.done

/** What becomes of the trials without a solution, to follow their name. */
export function fateOfUnsolved(measure: ScaledMeasure): string {
  if (ranksUnsolvedLast(measure)) return 'rank above all others, and where they are half or more there is no median'
  return dropsUnsolved(measure)
    ? `are left out, which flatters a method that often fails, so these ${AVERAGES[scaleOf(measure).average].noun}s rank no methods`
    : metricOf(measure).unsolved
}

/** How the trials of the shown cells ended. `unsolved` says what became of those without a solution. */
export function outcomesOf(
  cells: Pick<ShownCell, 'tally' | 'name'>[],
  unsolved: string,
  measure: Measure,
): Figure['outcomes'] {
  const isReworded = hasOwnThreshold(measure)
  const words = isReworded ? { ...TROUBLES, outage: SHORT } : TROUBLES
  const total = (status: Status | 'done'): number => sum(cells.map(({ tally }) => tally[status]))
  const [done, pending] = [total('done'), total('pending')]
  const state = { troubled: total('ok') < done, partial: pending > 0 }
  const waiting = state.partial ? ` Still without a result: ${counted(pending)}.` : ''
  if (done === 0) return { text: 'No trial has a result yet.', ...state }
  if (!state.troubled) {
    return {
      text: `Of ${counted(done)} trials, none is infeasible${isReworded ? '' : ', in outage'} or failed.${waiting}`,
      ...state,
    }
  }
  const shares = TROUBLE_NAMES.filter(total).map((status) => {
    const share = ({ tally }: (typeof cells)[number]): number => tally[status] / (tally.done || 1)
    const worst = cells.reduce((a, b) => (share(b) > share(a) ? b : a))
    const most = cells.length > 1 ? `, and up to ${percentText(share(worst))} for ${worst.name}` : ''
    return `${counted(total(status))} ${words[status]} (${percentText(total(status) / done)}${most})`
  })
  const fate = total('infeasible') + total('failed') > 0 ? ` Trials without a solution ${unsolved}.` : ''
  const outage = total('outage') > 0 ? ` ${isReworded ? SHORT_MEANS : OUTAGE}` : ''
  return { text: `Of ${counted(done)} trials: ${shares.join(', ')}.${fate}${outage}${waiting}`, ...state }
}

function infeasibleText({ infeasible, done }: Tally): string {
  const { mean, low, high } = shareOf(infeasible, done)
  return done ? `${percentText(mean)} (${percentText(low)} to ${percentText(high)})` : percentText(null)
}

/** A table with a row for each cell, which names the cell first and ends with how its trials went. */
export class CellTable {
  readonly table: Table
  private readonly selection: Selection

  constructor(selection: Selection, labels: string[]) {
    const axes = selection.axes.map(({ parameter }) => parameter.label)
    const outage = hasOwnThreshold(selection.view) ? 'Short of a minimum rate' : 'Outage'
    const numeric = [...axes, ...labels, 'Trials', 'Infeasible (95% interval)', outage, 'Failed']
    this.selection = selection
    this.table = { columns: [{ label: 'Method' }, ...numeric.map((label) => ({ label, numeric: true }))], rows: [] }
  }

  /** Returns the index of the new row. `count` is the trials that its values are of. */
  add(series: string, cell: ShownCell, texts: string[], count: number, trial?: number): number {
    const { done, pending, outage, failed, missing } = cell.tally
    const trials = trialsText(count, done + pending, missing)
    const ends = [trials, infeasibleText(cell.tally), percentText(outage / done), percentText(failed / done)]
    const cells = [series, ...axisTexts(this.selection, cell), ...texts, ...ends]
    return (
      this.table.rows.push({
        name: cell.name,
        cells,
        source: trial === undefined ? cell.source : { ...cell.source, trial },
      }) - 1
    )
  }
}
