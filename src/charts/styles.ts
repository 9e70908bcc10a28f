import type { LegendEntry, Style } from './figure.ts'
import type { Series } from './selection.ts'

const LONGEST_FLAT_LEGEND = 4

/**
 * A method keeps its colour and marker across runs and swept values, which the dashes tell apart.
 * The legend then needs one entry for each method and one for each variant, not one for each pair of them.
 */
export function styleSeries(series: Series[], hasLines = true): { styles: Style[]; legend: LegendEntry[] } {
  const methods = [...new Set(series.map(({ method }) => method))]
  const variants = [...new Set(series.map(({ variant }) => variant))]
  const crossed = hasLines && methods.length > 1 && variants.length > 1
  const styles = series.map(({ method, variant }, index) => {
    const ink = crossed ? methods.indexOf(method) : index
    return { ink, marker: ink, dash: crossed ? variants.indexOf(variant) : 0 }
  })
  if (!crossed || series.length <= LONGEST_FLAT_LEGEND) {
    const weight = hasLines ? 'full' : 'none'
    return { styles, legend: series.map(({ name }, index) => ({ label: name, ...styles[index], weight })) }
  }
  return {
    styles,
    legend: [
      ...methods.map((label, ink): LegendEntry => ({ label, ink, marker: ink, weight: 'none' })),
      ...variants.map((label, dash) => ({ label: label || 'Others', dash })),
    ],
  }
}

/** The width that each series gets where several stand side by side at one position, and its offset from there. */
export function sideBySide(index: number, count: number): { width: number; offset: number } {
  const width = 0.8 / count
  return { width, offset: width * (index - (count - 1) / 2) }
}
