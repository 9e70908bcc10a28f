import { axisNamedBy } from '../../study/axis-names.ts'
import { isBlank, numberIn, type Cell } from './cells.ts'

export type Part = 're' | 'im' | 'magnitude' | 'phase'

/** What a column's header says of it. */
export interface Heading {
  text: string
  /** Left out when only the cells can tell. */
  role?: Part | 'index'
  /** The name that the two parts of a value share: `h` of `h_re` and `Im(h)`. */
  stem: string
  unit?: 'db' | 'degrees' | 'radians'
}

const PARTS: [Part, RegExp][] = [
  ['re', /^(re|real|realpart)$/i],
  ['im', /^(im|imag|imaginary|imagpart|imaginarypart)$/i],
  ['magnitude', /^(mag|magnitude|abs|amp|amplitude|modulus)$/i],
  ['phase', /^(phase|angle|arg|argument)$/i],
]
const UNITS: [Heading['unit'], RegExp][] = [
  ['db', /^db$/i],
  ['degrees', /^(deg|degs|degrees?|°)$/i],
  ['radians', /^(rad|rads|radians?)$/i],
]
const FILLER = /^(part|of|in|linear|lin)$/i

const wordsOf = (text: string): string[] =>
  text.replace(/(?<=[a-z])(?=Re|Im|Mag|Phase|Deg|Rad|Db)/g, ' ').match(/[\p{L}\p{N}]+|°/gu) ?? []

function headingOf(cell: Cell, unitCell?: Cell): Heading {
  // NumPy writes its header as a comment.
  const text = String(cell ?? '')
    .slice(0, 200)
    .replace(/^\s*[#%]/, '')
    .trim()
  if (axisNamedBy(text) || /^(antenna|rx|tx)\b/i.test(text)) return { text, role: 'index', stem: '' }
  const words = wordsOf(text)
  const found = <Name>(table: [Name, RegExp][], among: string[]): Name | undefined =>
    table.find(([, pattern]) => among.some((word) => pattern.test(word)))?.[0]
  const role = found(PARTS, words)
  if (!role) return { text, stem: text }
  const stem = words.filter((word) => !found(PARTS, [word]) && !found(UNITS, [word]) && !FILLER.test(word)).join('_')
  return { text, role, stem, unit: found(UNITS, [...words, ...wordsOf(String(unitCell ?? ''))]) }
}

/** Whether a row names the columns of the row that follows it. */
function isHeader(row: Cell[], next: Cell[]): boolean {
  const named = next.filter((cell, column) => !isBlank(row[column]) && numberIn(cell))
  return named.length >= 2 && !row.some((cell) => numberIn(cell))
}

/** The header of a first row of numbers: the filled row above it, or the one above that if a row of units is between. */
export function headingsOver(row: Cell[], above: Cell[] = [], higher: Cell[] = []): Heading[] | undefined {
  const hasRoles = (header: Cell[]): boolean => header.some((cell) => headingOf(cell).role)
  if (isHeader(higher, row) && hasRoles(higher) && !hasRoles(above) && !above.some((cell) => numberIn(cell))) {
    return higher.map((cell, column) => headingOf(cell, above[column]))
  }
  return isHeader(above, row) ? above.map((cell) => headingOf(cell)) : undefined
}
