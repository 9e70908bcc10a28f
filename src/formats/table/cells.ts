export type Cell = string | number | null

export interface CellNumber {
  re: number
  /** Present when it was written as a complex number. */
  im?: number
}

const MANTISSA = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan|inf(?:inity)?`
const REAL = new RegExp(`^[+-]?(?:${MANTISSA})$`)
/** `1+2i`, `1-2j`, `1+2*i` and `1+i`; the second group of either form is the imaginary part. */
const COMPLEX = new RegExp(`^(?:([+-]?(?:${MANTISSA}))(?=[+-]))?(?:\\+(?=-))?([+-]?(?:${MANTISSA})?)\\*?[ij]$`)
const LONGEST_NUMBER = 120

export const isBlank = (cell: Cell | undefined): boolean => typeof cell !== 'number' && !cell?.trim()

function realOf(text: string): number {
  if (text === '+' || text === '-') return Number(`${text}1`)
  return Number(text.replace(/inf(inity)?/, 'Infinity'))
}

/** The number in a cell, with a point or a comma for decimals. Undefined when it holds anything else. */
export function numberIn(cell: Cell | undefined): CellNumber | undefined {
  if (typeof cell === 'number') return { re: cell }
  if (!cell || cell.length > LONGEST_NUMBER) return undefined
  if (REAL.test(cell)) return { re: realOf(cell) }
  const text = cell
    .trim()
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .toLowerCase()
    .replace(/^\((.*)\)$/, (whole, inner: string) => (/[ij]/.test(inner) ? inner : whole))
    .replace(/[−–]/g, '-')
    .replace(/\s*([+*-])\s*|\s+(?=[ij]$)/g, '$1')
    .replaceAll(',', '.')
  if (REAL.test(text)) return { re: realOf(text) }
  const [, re = '0', im] = COMPLEX.exec(text) ?? []
  // A bare "i" or "j" is far likelier the name of an index.
  return im ? { re: realOf(re), im: realOf(im) } : undefined
}
