// Scattering that arrives evenly from all directions (Björnson and Sanguinetti, 2021).
import type { ComplexArray } from './problem.ts'

/** Elements in rows of so many, so many wavelengths apart. */
export interface Grid {
  columns: number
  spacing: number
}

/** sin(πx)/(πx), for x = 2 distance/λ. */
export function isotropicCorrelation(spacing: number, columnsApart: number, rowsApart: number): number {
  const angle = 2 * Math.PI * spacing * Math.sqrt(columnsApart * columnsApart + rowsApart * rowsApart)
  return angle === 0 ? 1 : Math.sin(angle) / angle
}

/**
 * The share of the power that is independent at each element. A dense surface's matrix is singular, and this lets
 * Cholesky's method through without the pivoting that would make an element's draw depend on those after it.
 */
const INDEPENDENT_SHARE = 1e-7

/** Adds four rows to a Cholesky factor. Each earlier row is read once for all four, which is what takes the time. */
function extend(factor: Float64Array[], { columns, spacing }: Grid): void {
  const first = factor.length
  const added = Array.from({ length: 4 }, () => new Float64Array(first + 4))
  const [a, b, c, d] = added
  factor.push(...added)
  const explained = new Float64Array(4)
  for (let other = 0; other < factor.length; other++) {
    const known = factor[other]
    let ofA = 0
    let ofB = 0
    let ofC = 0
    let ofD = 0
    for (let at = 0; at < other; at++) {
      const value = known[at]
      ofA += a[at] * value
      ofB += b[at] * value
      ofC += c[at] * value
      ofD += d[at] * value
    }
    explained[0] = ofA
    explained[1] = ofB
    explained[2] = ofC
    explained[3] = ofD
    if (other >= first) known[other] = Math.sqrt(1 - explained[other - first])
    for (let one = Math.max(first, other + 1); one < factor.length; one++) {
      const rowsApart = Math.floor(one / columns) - Math.floor(other / columns)
      const correlation = isotropicCorrelation(spacing, (one % columns) - (other % columns), rowsApart)
      factor[one][other] = ((1 - INDEPENDENT_SHARE) * correlation - explained[one - first]) / known[other]
    }
  }
}

/** The factors last made, the latest last. A smaller surface uses the first rows of a larger one's. */
const factors = new Map<string, Float64Array[]>()
/** 80 MB. */
const MOST_KEPT_ENTRIES = 1e7

function factorOf(grid: Grid, elements: number): Float64Array[] {
  const key = `${grid.columns} ${grid.spacing}`
  const factor = factors.get(key) ?? []
  if (factor.length >= elements) return factor
  factors.delete(key)
  let kept = (elements * elements) / 2
  for (const [other, { length }] of [...factors].reverse()) {
    kept += (length * length) / 2
    if (kept > MOST_KEPT_ENTRIES) factors.delete(other)
  }
  while (factor.length < elements) extend(factor, grid)
  factors.set(key, factor)
  return factor
}

/** Correlates independent scattering, in place. Each element leans only on those before it. */
export function makeIsotropic(grid: Grid, { re, im }: ComplexArray): void {
  // In one row, elements that are whole half wavelengths apart are uncorrelated.
  if (grid.columns >= re.length && Number.isInteger(2 * grid.spacing)) return
  const factor = factorOf(grid, re.length)
  for (let element = re.length - 1; element > 0; element--) {
    const row = factor[element]
    let real = 0
    let imaginary = 0
    for (let other = 0; other <= element; other++) {
      real += row[other] * re[other]
      imaginary += row[other] * im[other]
    }
    re[element] = real
    im[element] = imaginary
  }
}
