// Papers on a near and a far user draw both on one chart.
import { scenarioAt } from '../study/plan.ts'
import { tallyFor } from '../study/statistics/tally.ts'
import { entryOf } from './figure.ts'
import type { Selection, Series, ShownCell } from './selection.ts'
import { entryKey, styleOf } from './styles.ts'

const usersIn = ({ run, point }: ShownCell): number => scenarioAt(run.study, point).users

function ofUser(series: Series, user: number, { view }: Selection): Series {
  const withUser = (text: string): string => [text, `user ${user}`].filter(Boolean).join(', ')
  const [variant, variantKey] = [withUser(series.variant), withUser(series.variantKey)]
  const name = `${series.method}; ${variant}`
  const cells = series.cells
    .filter((cell) => user <= usersIn(cell))
    .map((cell) => ({
      ...cell,
      user,
      source: { ...cell.source, user },
      tally: tallyFor({ ...cell, user }, view),
      name: name + cell.name.slice(series.name.length),
    }))
  const own = { ...series, name, variant, variantKey, cells }
  return { ...own, chosen: styleOf(entryOf(view.styles, entryKey(own))) }
}

/** Each series once for each user, who then sets it apart as a swept value would. */
export function byUser(selection: Selection): Selection {
  const series = selection.series.flatMap((one) => {
    const length = one.cells.reduce((most, cell) => Math.max(most, usersIn(cell)), 0)
    return Array.from({ length }, (_, index) => ofUser(one, index + 1, selection))
  })
  return { ...selection, view: { ...selection.view, userByCell: true }, series }
}
