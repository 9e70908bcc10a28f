/** The report of `verify`, and its words, which the command line and the workbench share. */
import { counted } from '../model/limits.ts'
import type { TrialAddress } from './results.ts'

/** A method of a run for which today's solver gives other results. */
export interface ChangedMethod {
  method: number
  label: string
  /** Whole sentences. */
  changes: string[]
}

export interface Mismatch {
  /** `status`, `rates`, the name of a column, or `solution` for one that breaks a constraint or cannot be read. */
  field: string
  stored: number | string | null
  recomputed: number | string | null
  /** For `solution`. */
  reason?: string
}

export interface Difference extends TrialAddress, Mismatch {
  /** Whether the check of the stored solution found it, or solving again did. */
  test: 'check' | 'solve'
}

export interface VerificationCounts {
  /** How many trials were solved again. */
  checked: number
  /** Solves at fault in either test: 0 for a sound run. `differences` lists the first hundred. */
  different: number
  differences: Difference[]
  /** On solving again, among the methods that have not changed. */
  largestDifference: number
  tolerance: number
  /** The check. `unsolved` trials are infeasible or failed, so only their metrics are held to their status. */
  solutions: { checked: number; unsolved: number; faulty: number }
  /** Trials that came out otherwise on solving again, though their method has not changed. */
  unreproduced: number
  /** The run kept no solutions but those of imported methods. */
  metricsOnly: boolean
  /** With how many of their trials were solved again, and how many of those differ. That is no fault. */
  changed: (ChangedMethod & { checked: number; different: number })[]
}

export interface Finding {
  kind: 'success' | 'info' | 'error'
  text: string
}

function checkFindings({ solutions, metricsOnly }: VerificationCounts): Finding[] {
  const { checked, unsolved, faulty } = solutions
  const unkept: Finding[] = metricsOnly
    ? [{ kind: 'info', text: 'This run kept no solutions of its own, so only solving again can test its metrics.' }]
    : []
  if (metricsOnly && checked + unsolved === 0) return unkept
  const what = `Checked ${counted(checked)} ${metricsOnly ? 'imported' : 'stored'} solution${checked === 1 ? '' : 's'}`
  const others = unsolved > 0 ? ` Trials with no solution to check: ${counted(unsolved)}.` : ''
  const verdict = faulty > 0 ? `${counted(faulty)} failed, so the run is damaged` : 'none failed'
  return [
    ...unkept,
    { kind: faulty > 0 ? 'error' : 'success', text: `${what} on their channels: ${verdict}.${others}` },
  ]
}

function solveFindings(report: VerificationCounts, stored: number): Finding[] {
  const { unreproduced, largestDifference, tolerance, changed } = report
  const checked = changed.reduce((rest, method) => rest - method.checked, report.checked)
  const agreement = largestDifference === 0 ? 'all are identical' : `all agree within ${tolerance}`
  const verdict =
    unreproduced > 0
      ? `${counted(unreproduced)} differ by more than ${tolerance}, and no change of solver explains it`
      : agreement
  const which = changed.length > 0 ? ', by the methods that have not changed' : ''
  const text = `Recomputed ${counted(checked)} of ${counted(stored)} solves${which}: ${verdict}.`
  return checked > 0 ? [{ kind: unreproduced > 0 ? 'error' : 'success', text }] : []
}

/** `stored` is how many solves the run has. */
export function findingsOf(report: VerificationCounts, stored: number): Finding[] {
  const changed = report.changed.map(({ label, changes, checked, different }): Finding => {
    const differing = `${counted(different)} of its ${counted(checked)} recomputed solves differ, which is no damage.`
    const text = [`“${label}” has changed since this run was made.`, ...changes, ...(different > 0 ? [differing] : [])]
    return { kind: 'info', text: text.join(' ') }
  })
  return [...checkFindings(report), ...solveFindings(report, stored), ...changed]
}
