/** Sentences with mathematics in them, from which both forms of a report are set. A plain string is always just text. */
import type { Source } from './references.ts'

/** Its TeX needs no package, and is also what tells it from every other equation. */
export interface Equation {
  equation: string
  /** The mark that ends its clause. */
  end: string
  /** It holds a user's formula, whose width is not known. */
  isTyped?: boolean
}

export type Part =
  | string
  | Equation
  | { math: string }
  | { cites: Source }
  | { refersTo: string }
  /** The number of the table of parameters. */
  | { table: true }

export type Prose = Part[]

export interface Paragraph {
  heading?: string
  /** It is never joined to another of the same heading. */
  alone?: true
  prose: Prose
}

export const tex = String.raw
export const math = (source: string): Part => ({ math: source })
export const cite = (source: Source): Part => ({ cites: source })
export const TABLE: Part = { table: true }

export const isEquation = (part: Part): part is Equation => typeof part === 'object' && 'equation' in part
export const referenceTo = ({ equation }: Equation): Part => ({ refersTo: equation })

export const NEXT_ROW = tex` \\ `

/** Each row is a line, or the cells of one. */
export function equation(rows: string | (string | string[])[], end = '.'): Equation {
  const lines = [rows].flat().map((row) => [row].flat())
  if (lines.flat().length === 1) return { equation: lines[0][0], end }
  const body = lines.map((cells) => cells.map((cell) => tex`\displaystyle ${cell}`).join(' & ')).join(NEXT_ROW)
  return { equation: tex`\begin{array}{${'l'.repeat(lines[0].length)}} ${body}${end} \end{array}`, end: '' }
}

/** The template's own `$…$` is mathematics. What is put into it never is, so a user's `$` stays a dollar sign. */
export function say({ raw }: TemplateStringsArray, ...inserts: (Part | Prose | false)[]): Prose {
  return raw
    .flatMap((chunk, at): Prose => [
      ...chunk.split('$').map((piece, index) => (index % 2 ? math(piece) : piece.replace(/\s+/g, ' '))),
      ...[inserts[at] || []].flat(),
    ])
    .filter((part) => part !== '')
}

export const joined = (pieces: (Part | Prose)[], separator: string): Prose =>
  pieces.flatMap((piece, at) => [...(at > 0 ? [separator] : []), ...[piece].flat()])

/** Such as "a, b and c". */
export const listOf = (pieces: (Part | Prose)[], last = 'and'): Prose =>
  pieces.length < 2
    ? pieces.flat()
    : joined([joined(pieces.slice(0, -1), ', '), pieces[pieces.length - 1]], ` ${last} `)

/** How a form of the report sets each kind of part. */
export interface Setter {
  text(words: string): string
  math(source: string): string
  equation(equation: Equation, number: number): string
  reference(number: number): string
  citation(source: Source): string
  table: string
}

/** Sets the parts of `all` in turn. An equation is numbered where it first stands, and is referred to after that. */
export function proseSetter(all: Prose, setter: Setter): (prose: Prose) => string {
  const order = [...new Set(all.filter(isEquation).map((part) => part.equation))]
  const numberOf = (source: string): number => order.indexOf(source) + 1
  const shown = new Set<string>()
  function set(part: Part): string {
    if (typeof part === 'string') return setter.text(part)
    if ('math' in part) return setter.math(part.math)
    if ('cites' in part) return setter.citation(part.cites)
    if ('refersTo' in part) return setter.reference(numberOf(part.refersTo))
    if ('table' in part) return setter.table
    if (shown.has(part.equation)) return `${setter.reference(numberOf(part.equation))}${part.end || '.'}`
    shown.add(part.equation)
    return setter.equation(part, numberOf(part.equation))
  }
  return (prose) => prose.map(set).join('')
}
