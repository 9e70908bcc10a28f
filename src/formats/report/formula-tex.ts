/** A user's formula as mathematics. It is set from the parsed tree, so nothing that was typed reaches TeX as it is. */
import { isQuantity, OF_A_LIST, QUANTITIES, type Operation } from '../../model/formulas/formula.ts'
import { syntaxOf, UNITS, type Syntax } from '../../model/formulas/syntax.ts'
import type { Role } from '../../model/problem.ts'
import { toDecibels } from '../../model/units.ts'
import { SWEEPABLE, type DeclaredName } from '../../study/swept.ts'
import { tex } from './prose.ts'
import { nameSymbol, QUANTITY_SYMBOLS, SYMBOLS } from './symbols.ts'

/** Where a long formula may go on in the next line. */
const BREAK = '\n'
/** About how many signs fit a column, beside a problem's "s.t." and its number. */
const LINE = 36

/** How tightly a piece holds together. Σ and min reach over products, but not over sums. */
const [SUM, REACHING, PRODUCT, FRACTION, POWER, ATOM] = [0, 1, 2, 3, 4, 5]
type Piece = [source: string, tightness: number]

const widthOf = (source: string): number =>
  source
    .replace(/\\(mathrm|mathcal|left|right|frac|big[lr]?)(?![a-z])/g, '')
    .replace(/\\[a-zA-Z]+|[-+]/g, '##')
    .replace(/[\s{}^_\\,]/g, '').length * 0.8

const isLong = (...sources: string[]): boolean => sources.some((source) => widthOf(source) > LINE)
const unbroken = (source: string): string => source.replaceAll(BREAK, '')

/** Brackets that grow cannot be parted by the end of a line. */
function enclosed(source: string, [open, close] = ['(', ')']): string {
  if (isLong(source)) return tex`\bigl${open}${source}\bigr${close}`
  return /\\(frac|sum)/.test(source) ? tex`\left${open}${unbroken(source)}\right${close}` : `${open}${source}${close}`
}

const atLeast = ([source, tightness]: Piece, needed: number): string => (tightness < needed ? enclosed(source) : source)

function numberPiece(value: number, unit?: string): Piece {
  const { read } = UNITS[unit ?? 'W']
  const typed = unit?.startsWith('dB') ? Number(toDecibels(value / read(0)).toFixed(9)) : value / read(1)
  const rounded = Number(typed.toPrecision(12))
  const size = Math.abs(rounded)
  const [digits, exponent] = (size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : `${rounded}`).split(
    'e',
  )
  const amount = exponent ? `${digits === '1' ? '' : tex`${digits} \times `}10^{${Number(exponent)}}` : digits
  if (!unit) return [amount, exponent ? PRODUCT : ATOM]
  return [tex`${amount}\,${unit === 'uW' ? tex`\mu\mathrm{W}` : tex`\mathrm{${unit}}`}`, rounded < 0 ? SUM : PRODUCT]
}

interface Range {
  role: Role
  side?: string
}

const sideOf = (index?: Syntax): string | undefined =>
  index?.kind === 'name' && ['T', 'R'].includes(index.name) ? index.name : undefined

const isReduction = (syntax: Syntax): boolean =>
  syntax.kind === 'function' && syntax.args.length === 1 && (OF_A_LIST as readonly string[]).includes(syntax.name)

/** The receivers over which a formula is a list, if it is one. */
function rangeOf(syntax: Syntax): Range | undefined {
  if (syntax.kind === 'number' || isReduction(syntax)) return undefined
  if (syntax.kind !== 'name') return syntax.args.map(rangeOf).find(Boolean)
  const [role, side] = [isQuantity(syntax.name) && QUANTITIES[syntax.name].each, sideOf(syntax.index)]
  return role && (side || !syntax.index) ? { role, side } : undefined
}

/** A sum within a sum takes the next letter. */
function letterOf(role: Role, depth: number): string {
  const letters = role === 'user' ? 'ijl' : 'euv'
  return letters[depth] ?? `${letters[0]}_{${depth}}`
}

function rangeText({ role, side }: Range, depth: number): string {
  const letter = letterOf(role, depth)
  return side ? tex`${letter}:\,s(${letter})=\mathrm{${side}}` : letter
}

function namePiece({ name, index }: Syntax & { kind: 'name' }, depth: number): Piece {
  if (isQuantity(name)) {
    const entry =
      index && !sideOf(index)
        ? unbroken(pieceOf(index, depth)[0])
        : letterOf(QUANTITIES[name].each ?? 'user', depth - 1)
    const source = QUANTITY_SYMBOLS[name](entry)
    return [source, source.includes('^') ? POWER : ATOM]
  }
  const symbol = Object.hasOwn(SYMBOLS, name) && SYMBOLS[name as DeclaredName]
  if (!symbol) return [nameSymbol(name), ATOM]
  // In the equations a gain is a ratio, but a formula reads it in decibels.
  const inDecibels = SWEEPABLE[name as DeclaredName].unit?.startsWith('dB')
  return inDecibels ? [tex`[${symbol}]_{\mathrm{dB}}`, ATOM] : [symbol, symbol.includes('^') ? POWER : ATOM]
}

const applied =
  (name: string) =>
  (...args: Piece[]): Piece => [name + enclosed(args.map(([source]) => source).join(`, ${BREAK}`)), POWER]

/** What each operation looks like on numbers, or on each entry. */
const OPERATIONS: Record<Operation, (...args: Piece[]) => Piece> = {
  '+': ([left], right) => [`${left} ${BREAK}+ ${right[0].startsWith('-') ? enclosed(right[0]) : right[0]}`, SUM],
  '-': ([left], right) => [`${left} ${BREAK}- ${atLeast(right, REACHING)}`, SUM],
  negate: (only) => [`-${atLeast(only, REACHING)}`, SUM],
  '*'(left, right) {
    const [first, second] = [/^-[\d.]+$/.test(left[0]) ? left[0] : atLeast(left, PRODUCT), atLeast(right, REACHING)]
    const sign = /^(\d|\\frac|\\mathrm)/.test(second) || /\\mathrm\{[^{}]*\}$/.test(first) ? tex`\cdot ` : tex`\,`
    const source = `${first} ${isLong(first + second) ? tex`${BREAK}\cdot ` : sign}${second}`
    return [source, first.startsWith('-') ? SUM : right[1] === REACHING ? REACHING : PRODUCT]
  },
  '/': (above, below) =>
    isLong(above[0], below[0]) || (above[0] + below[0]).includes(tex`\frac`)
      ? [`${atLeast(above, PRODUCT)} ${BREAK}/ ${atLeast(below, POWER)}`, REACHING]
      : [tex`\frac{${unbroken(above[0])}}{${unbroken(below[0])}}`, FRACTION],
  '^': (base, [power]) => [`${atLeast(base, ATOM)}^{${unbroken(power)}}`, POWER],
  log: applied(tex`\ln`),
  log2: applied(tex`\log_2`),
  log10: applied(tex`\log_{10}`),
  exp: applied(tex`\exp`),
  sqrt: ([only]) => [isLong(only) ? `${enclosed(only)}^{1/2}` : tex`\sqrt{${unbroken(only)}}`, POWER],
  abs: ([only]) => [enclosed(only, ['|', '|']), ATOM],
  qfunc: applied('Q'),
  qfuncinv: applied('Q^{-1}'),
  min: applied(tex`\min`),
  max: applied(tex`\max`),
  // Of one number, these are that number.
  sum: (only) => only,
  mean: (only) => only,
}

/** `depth` counts the indices that are in use around it. */
function pieceOf(syntax: Syntax, depth: number): Piece {
  if (syntax.kind === 'number') return numberPiece(syntax.value, syntax.unit)
  if (syntax.kind === 'name') return namePiece(syntax, depth)
  const range = isReduction(syntax) && rangeOf(syntax.args[0])
  if (!range) return OPERATIONS[syntax.name as Operation](...syntax.args.map((arg) => pieceOf(arg, depth)))
  const operator = syntax.name === 'mean' ? tex`\mathop{\mathrm{mean}}` : `\\${syntax.name}`
  return [`${operator}_{${rangeText(range, depth)}} ${atLeast(pieceOf(syntax.args[0], depth + 1), REACHING)}`, REACHING]
}

function linesOf(source: string): string[] {
  const lines: string[] = []
  for (const piece of source.split(BREAK)) {
    const last = lines.length - 1
    if (last >= 0 && !isLong(lines[last] + piece)) lines[last] += piece
    else lines.push(last < 0 ? piece : tex`\quad {}${piece}`)
  }
  return lines
}

/** The lines of a formula that gives one number, after whatever stands `before` it. */
export const formulaLines = (text: string, before = ''): string[] => linesOf(before + pieceOf(syntaxOf(text), 0)[0])

/** The lines of a constraint, which holds for every entry. */
export function constraintLines(text: string): string[] {
  const { 0: sign, index } = /[<>=≤≥]+/.exec(text) as RegExpExecArray
  const sides = [syntaxOf(text, 0, index), syntaxOf(text, index + sign.length)]
  const range = sides.map(rangeOf).find(Boolean)
  const [left, right] = sides.map((side) => pieceOf(side, range ? 1 : 0)[0])
  const every = range ? tex`${BREAK}\quad \forall ${rangeText(range, 0)}` : ''
  return linesOf(`${left} ${BREAK}${/[<≤]/.test(sign) ? tex`\le` : tex`\ge`} ${right}${every}`)
}
