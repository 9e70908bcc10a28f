import { counted } from '../model/limits.ts'
import { sum } from '../model/units.ts'
import type { RunResults } from '../study/results.ts'
import type { Estimate } from '../study/statistics/intervals.ts'
import { cellsOf } from '../study/statistics/summary.ts'
import { tallyOf, type Tally } from '../study/statistics/tally.ts'
import { intervalText, numberText } from '../charts/words.ts'
import type { Findings, TestedClaim } from './findings.ts'

export const estimateText = (estimate: Estimate): string =>
  `${numberText(estimate.mean, 3)} (${intervalText(estimate, 3)})`

export function heldText({ cases }: TestedClaim): string {
  return `${cases.filter(({ verdict }) => verdict === 'holds').length} of ${cases.length}`
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function runRow(run: RunResults): string[] {
  const cells = cellsOf(run)
  const tallies = cells.map(tallyOf)
  const total = (key: keyof Tally): number => sum(tallies.map((tally) => tally[key]))
  const fallbacks = sum(cells.map(({ point, method }) => sum(run.column(point, method, 'fallback'))))
  return [run.name, ...[run.study.trials, total('done'), total('infeasible'), total('failed'), fallbacks].map(counted)]
}

/** The tables of a reproduction in Markdown, by their headings. */
function reportTables({ claims, lead }: Findings, runs: Record<string, RunResults>): Record<string, string> {
  return {
    Claims: table(
      ['Fig.', 'Claim', 'Verdict', 'Holds in', 'Measure, and when it holds', 'Worst case', 'There (95% interval)'],
      claims.map((tested) => {
        const { figure, claim, verdict, measure, holdsIf, cases } = tested
        const rule = `${measure}: ${holdsIf}`
        return [String(figure), claim, `**${verdict}**`, heldText(tested), rule, cases[0].case, estimateText(cases[0])]
      }),
    ),
    'NOMA’s lead': table(
      ['In bit/s/Hz (95% interval)', ...lead[0].cases.map((measured) => measured.case)],
      lead.map(({ measure, cases }) => [measure, ...cases.map(estimateText)]),
    ),
    Runs: table(
      ['Study', 'Trials a point', 'Solves', 'Infeasible', 'Failed', 'Needed a fallback'],
      Object.values(runs).map(runRow),
    ),
  }
}

/** A page that stands beside the figures' files. */
export function reportOf(findings: Findings, runs: Record<string, RunResults>, versions: string): string {
  const tables = Object.entries(reportTables(findings, runs)).map(([title, text]) => `## ${title}\n\n${text}`)
  const figures = Object.entries(runs).map(([id, { name }]) => `![${name}](${id}.svg)`)
  const opening = `Made by ${versions}. Every case of every claim is in claims.json.`
  return `${['# The paper’s claims, tested', opening, ...tables, '## Figures', ...figures].join('\n\n')}\n`
}
