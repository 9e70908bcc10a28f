/** Octave's own text format, which `save` writes by default: lines of "# keyword: value", then the numbers. */
import { sizeOf, type NumericArray } from '../array.ts'
import { bufferOf } from '../binary.ts'
import { checkLimit } from '../limits.ts'
import { collected, damaged, entriesOf, prefixed, truncated, type Variable } from '../variable.ts'
import { structEntries, type Field } from './struct.ts'

/** A byte-order mark may stand first, and the line that names Octave may have been left out. */
export const OCTAVE_TEXT = /^\W{0,3}# (Created by Octave|name: .*\s+# type: )/

const LONGEST_LINE = 512
const WORDS: Partial<Record<string, number>> = { NA: NaN, NaN, Inf: Infinity, '-Inf': -Infinity }
const SEPARATORS = new Uint8Array(256).map((_, byte) => Number(' \t\r\n(),'.includes(String.fromCharCode(byte))))

/** Exactly `count` numbers. A complex one, written (re,im), counts as two. */
function numbersIn(text: Buffer, count: number): Float64Array {
  const numbers = new Float64Array(count)
  let found = 0
  for (let at = 0; at < text.length; at++) {
    const start = at
    while (at < text.length && !SEPARATORS[text[at]]) at++
    if (at === start) continue
    const word = text.toString('latin1', start, Math.min(at, start + LONGEST_LINE))
    const number = Number(word)
    if (Number.isNaN(number) && !Object.hasOwn(WORDS, word)) throw damaged(`"${word.slice(0, 20)}" is not a number`)
    numbers[found++] = Number.isNaN(number) ? WORDS[word]! : number
  }
  if (found !== count) throw found < count ? truncated() : damaged('an array is larger than its shape')
  return numbers
}

class Reader {
  private readonly text: Buffer
  private at = 0
  private arrays = 0

  constructor(bytes: Uint8Array) {
    this.text = bufferOf(bytes)
  }

  list(): Variable[] {
    const all: Variable[][] = []
    while (this.text.includes('# name: ', this.at)) all.push(prefixed(this.name(), this.contents(0)))
    return collected(all, (variables) => variables)
  }

  private line(): string {
    const end = this.text.indexOf('\n', this.at)
    if (end < 0) throw truncated()
    const line = this.text.toString('latin1', this.at, Math.min(end, this.at + LONGEST_LINE))
    this.at = end + 1
    return line.trim()
  }

  /** The value of a keyword, if the next line has it. */
  private keyword(name: string): string | undefined {
    const start = `# ${name}: `
    return this.text.toString('latin1', this.at, this.at + start.length) === start
      ? this.line().slice(start.length)
      : undefined
  }

  private whole(text?: string): number {
    if (!/^\d+$/.test(text ?? '')) throw this.at >= this.text.length ? truncated() : damaged('a shape is not valid')
    return Number(text)
  }

  /** Moves on to the next variable. */
  private name(): string {
    checkLimit('variables', ++this.arrays)
    this.at = this.text.indexOf('# name: ', this.at)
    if (this.at < 0) throw truncated()
    return this.keyword('name') ?? ''
  }

  /** A matrix is written row by row, and whatever gives `ndims`, column by column. */
  private layout(): Pick<NumericArray, 'shape' | 'order'> {
    if (this.keyword('ndims') === undefined) {
      return { shape: ['rows', 'columns'].map((name) => this.whole(this.keyword(name))), order: 'row' }
    }
    const lengths = this.line().split(/\s+/)
    checkLimit('axes', lengths.length)
    return { shape: lengths.map((length) => this.whole(length)), order: 'column' }
  }

  /** All up to the next keyword. */
  private body(): Buffer {
    const end = this.text.indexOf('#', this.at)
    // Octave ends every line, so a last number with no end may have lost digits.
    if (end < 0 && !SEPARATORS[this.text[this.text.length - 1]]) throw truncated()
    return this.text.subarray(this.at, (this.at = end < 0 ? this.text.length : end))
  }

  /** Text is passed over by its length, since it may hold anything. */
  private skipText(): void {
    const rows = this.keyword('elements')
    const skip = (length: number): number => (this.at += length + 1)
    if (rows === undefined) skip(sizeOf(this.layout().shape))
    for (let row = this.whole(rows ?? '0'); row > 0; row--) skip(this.whole(this.keyword('length')))
  }

  private array(type: string): Variable {
    const complex = type.includes('complex')
    const width = complex ? 2 : 1
    const stored = type.startsWith('sparse') ? this.whole(this.keyword('nnz')) : undefined
    const { shape, order } = type.endsWith('matrix') ? this.layout() : { shape: [1, 1], order: 'row' as const }
    const diagonal = type.includes('diagonal')
    if ((diagonal || stored !== undefined) && order === 'column') throw damaged('a shape is not valid')
    const count = stored !== undefined ? stored * (2 + width) : width * (diagonal ? Math.min(...shape) : sizeOf(shape))
    const body = this.body()
    if (count > body.length) throw truncated()
    const read = (): NumericArray => {
      checkLimit('entries', Math.max(sizeOf(shape), stored ?? 0))
      let values = numbersIn(body, count)
      if (diagonal || stored !== undefined) values = spread(values, shape, width, diagonal)
      return { shape, order, re: values, ...(complex && { im: values.subarray(1), step: 2 }) }
    }
    return { name: '', shape, complex, read }
  }

  private cell(depth: number): Omit<Field, 'name'> {
    const { shape } = this.layout()
    checkLimit('variables', sizeOf(shape))
    return { shape, entries: Array.from({ length: sizeOf(shape) }, () => (this.name(), this.contents(depth + 1))) }
  }

  private members<Member>(read: (name: string) => Member): Member[] {
    const length = this.whole(this.keyword('length'))
    checkLimit('variables', length)
    return Array.from({ length }, () => read(this.name()))
  }

  /** The numeric arrays in the variable whose name was just read, named relative to it. */
  private contents(depth: number): Variable[] {
    checkLimit('nesting', depth)
    const type = this.keyword('type')?.replace(/^global /, '')
    if (type === undefined) throw damaged('a variable has no type')
    const field = (name: string): Variable[] => prefixed(`.${name}`, this.contents(depth + 1))
    if (/(?<!permutation )(matrix|scalar)$|^bool$/.test(type)) return [this.array(type)]
    if (type === 'cell') {
      const { shape, entries } = this.cell(depth)
      return entriesOf('cell', shape, entries)
    }
    if (type.endsWith('struct')) {
      this.layout()
      if (type === 'scalar struct') return collected(this.members(field), (variables) => variables)
      return structEntries(this.members((name) => (this.keyword('type'), { name, ...this.cell(depth) })))
    }
    if (type.endsWith('string')) this.skipText()
    else this.skipOther(field)
    return []
  }

  /** A function or an object may hold variables of its own, which are not the file's. */
  private skipOther(field: (name: string) => Variable[]): void {
    const next = this.text.indexOf('# name: ', this.at)
    const held = next < 0 ? -1 : this.text.subarray(this.at, next).lastIndexOf('# length: ')
    if (held < 0) return
    this.at += held
    this.members(field)
  }
}

/** A diagonal, or rows of "row column value" that count from 1, as a full matrix in row order. */
function spread(values: Float64Array, [rows, columns]: number[], width: number, diagonal: boolean): Float64Array {
  const full = new Float64Array(rows * columns * width)
  const step = diagonal ? width : width + 2
  for (let at = 0; at < values.length; at += step) {
    const [row, column] = diagonal ? [at / step, at / step] : [values[at] - 1, values[at + 1] - 1]
    if (!(row >= 0 && row < rows && column >= 0 && column < columns)) throw damaged('a sparse index is out of range')
    full.set(values.subarray(at + step - width, at + step), (Math.floor(row) * columns + Math.floor(column)) * width)
  }
  return full
}

export const readOctaveText = (bytes: Uint8Array): Variable[] => new Reader(bytes).list()
