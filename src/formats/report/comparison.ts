import type { Comparison } from '../../charts/compare/comparison.ts'
import { refuse } from '../../model/input-error.ts'
import { csvOfTables, texOfTable, textTable, xlsxOfTables, type TextTable } from './tables.ts'

/** The outcome, what differs, and the differences with their intervals. */
export function comparisonTables({ names, settings, contrasts, measure }: Comparison): TextTable[] {
  const outcome = {
    title: 'Outcome',
    columns: [{ label: 'Comparison' }, { label: 'Outcome' }, { label: 'Basis' }],
    rows: contrasts.map(({ title, sentence, basis }) => [title, sentence, basis]),
  }
  const differing = {
    title: 'What differs',
    columns: ['Setting', ...names].map((label) => ({ label })),
    rows: settings.map(({ label, values }) => [label, ...values]),
  }
  const differences = contrasts.map(({ title, table, outcomes }) =>
    textTable(`${measure}: ${title}`, table, outcomes.text),
  )
  return [outcome, differing, ...differences].filter(({ rows }) => rows.length > 0)
}

export async function comparisonFile(comparison: Comparison, format: 'csv' | 'xlsx' | 'tex'): Promise<Uint8Array> {
  const tables = comparisonTables(comparison)
  if (tables.length === 0) refuse('runs', 'a run of one method has nothing to be compared with. Add a run')
  if (format === 'xlsx') return xlsxOfTables(tables)
  const needs = '% Tables for \\input. A character that pdfLaTeX lacks is drawn, which needs \\usepackage{tikz}.\n'
  return Buffer.from(format === 'csv' ? csvOfTables(tables) : needs + tables.map((table) => texOfTable(table)).join(''))
}
