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

const DIGITS = String.raw`[\d.]{1,40}(?:[ed][+-]?\d{1,4})?`
const PAIR = new RegExp(String.raw`(?:complex|(?<!\w))\( {0,30}([+-]?${DIGITS}) ?, {0,30}([+-]?${DIGITS}) ?\)`, 'gi')
/** "(1,5)" alone could be an accountant's −1.5, but not these. */
const SURE_PAIR = /\( {0,30}(?:-|\d{0,40}\.)[\d.ed+-]{0,50} ?,|\(\d{1,40},[ -]/i
const SPACED = new RegExp(
  String.raw` (?:(?<=[\d.] ) {0,8}([+-]) {1,8}|(?<=\.\d{0,40}(?:e[+-]?\d{1,4})? ) {0,8}([+-]))(?=${DIGITS} ?\*?(?:im|i|j)\b)`,
  'gi',
)

/** Closes up the complex numbers that a comma or a space would part: `(1.5,2)`, as C++ writes one, and `1 + 2i`. */
export function closedUp(text: string): string {
  return (SURE_PAIR.test(text) ? text.replace(PAIR, '($1+$2j)') : text).replace(SPACED, '$1$2')
}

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
    .replace(/^(?:np\.complex\d+)?\((.*)\)$/, (whole, inner: string) => (/[ij]/.test(inner) ? inner : whole))
    .replace(/[−–]/g, '-')
    // Julia's unit, and the exponents of Fortran and Mathematica.
    .replace(/\bim$|(?<=\d)im$/, 'i')
    .replace(/(?<=[\d.])(?:d(?=[+-]\d)|\*\^)/g, 'e')
    .replace(/\s*([+*-])\s*|\s+(?=[ij]$)/g, '$1')
    .replaceAll(',', '.')
    .replace(/(?<=[\d.][+-])1?([ij])\*?(-?[\d.].*)$/, '$2$1')
  if (REAL.test(text)) return { re: realOf(text) }
  const [, re = '0', im] = COMPLEX.exec(text) ?? []
  // A bare "i" or "j" is far likelier the name of an index.
  return im ? { re: realOf(re), im: realOf(im) } : undefined
}

/** Made of nothing but what numbers are made of. If it is no number, it is a damaged one, and no name or note. */
export const looksNumeric = (cell: Cell): boolean => /^(?=.*\d.*\d)[\s\d.,()+\-eij]{4,200}$/i.test(String(cell))
