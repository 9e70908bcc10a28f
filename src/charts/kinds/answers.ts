import type { Selection } from '../selection.ts'
import { searchesOf } from '../../study/questions/answers.ts'
import { goalOf, soughtNames, type Find } from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import type { Measure } from '../../study/statistics/metrics.ts'
import { inUnit } from '../../study/typed-quantity.ts'
import { coordinatesOf, measureAxis, namedSweepAxis, sweepAxis } from '../axes.ts'
import { Dimension } from '../../sentences/dimension.ts'
import type { Drawing, Mark, Point } from '../figure.ts'
import { band, underEntries, whiskers } from '../marks.ts'
import { CellTable, fateOfUnsolved } from '../outcomes.ts'
import { goalText } from '../../sentences/questions/phrases.ts'
import { measureText } from '../../sentences/readout.ts'
import { sideBySide, styleSeries } from '../series-styles.ts'
import { parameterOf } from '../../sentences/words.ts'

const WITHOUT_VALUE = { always: 'met throughout', never: 'never met', ambiguous: 'no one answer' }

/** A search follows the question's own metric, and takes a power that was not found to be over the budget. */
const unsolvedText = (measure: Measure): string =>
  measure.metric === 'power'
    ? 'need more than the transmit power, so a search takes a mean with them only as a lower limit'
    : fateOfUnsolved(measure)

/** The answer of a search against a swept parameter, for each method. */
export function drawAnswers(selection: Selection): Drawing {
  const { axes, series, view } = selection
  const runs = [...new Set(series.map(({ cells }) => cells[0].run))]
  const searches = new Map(runs.map((run) => [run, searchesOf(run)]))
  const find = runs[0].study.find as Find
  const sought = new Dimension(
    soughtNames(find)[0],
    runs.map(({ study }) => study),
    view.powerUnit,
  )
  const shown = (value: number): number => inUnit(parameterOf(sought.name), value, sought.unit)
  const places = axes.at(0)?.places
  const { styles, legend, entries } = styleSeries(series, !!places)
  const rows = new CellTable(selection, [sought.heading, '95% interval'])
  let unanswered = 0

  const marks = series.flatMap(({ name, cells }, index): Mark[] => {
    const [{ run, method }] = cells
    const readings = (searches.get(run) ?? []).flatMap(({ finding, probes, method: own }) => {
      const tried = finding?.probe ?? probes.at(0)
      const cell = own === method && cells.find(({ point }) => point === tried?.cell.point)
      if (!finding || !cell) return []
      const { status, probe, low: [low] = [], high: [high] = [] } = finding
      const texts =
        status === 'found' && probe
          ? [sought.label(probe.at[0]), `${sought.label(low)} to ${sought.label(high)}`]
          : [WITHOUT_VALUE[status as 'never'], '–']
      const row = rows.add(name, cell, texts, cell.tally.done)
      if (status !== 'found') unanswered++
      if (status !== 'found' || !probe) return []
      const slot = cell.slots.at(0) ?? 0
      const x = places ? places[slot] : slot + sideBySide(index, series.length).offset
      return { x, row, value: shown(probe.at[0]), low: shown(low), high: shown(high) }
    })
    readings.sort((first, second) => first.x - second.x)
    const points = readings.map(({ x, value, row }): Point => ({ at: [x, value], row }))
    const interval = (places ? band : whiskers)(readings, styles[index].ink, -Infinity)
    return underEntries(entries[index], [
      interval,
      { mark: 'curve', weight: places ? 'full' : 'none', ...styles[index], points },
    ])
  })
  const asking = { ...selection.series[0].cells[0].run.study, find }
  const aim = find.best ? `the best ${measureText(askedMeasure(asking))}` : goalText(asking, selection.view.powerUnit)
  const extreme = {
    least: 'The least value that gives',
    greatest: 'The greatest value that gives',
    best: 'The value that gives',
  }[goalOf(find)]
  return {
    x: places ? sweepAxis(axes[0], places) : namedSweepAxis(axes.at(0)),
    y: measureAxis(sought.heading, coordinatesOf(marks, 1)),
    marks,
    legend,
    table: rows.table,
    caption: `${extreme} ${aim}, with its 95% interval.`,
    unsolved: unsolvedText(askedMeasure(asking)),
    findings:
      unanswered > 0
        ? [`${unanswered} of the searches found no value within the range, and have no point; the table says why.`]
        : [],
  }
}
