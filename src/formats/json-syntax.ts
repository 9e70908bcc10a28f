/** JSON.parse names no field, often no line, lets a repeated field win in silence, and has no limits. This goes first. */
import { refuse } from '../model/input-error.ts'
import { counted } from '../model/limits.ts'
import { pathText, shown } from '../model/validation.ts'

const MOST_DEPTH = 32

const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`
const SPACE = /[ \t\r\n]*/y
const SCALAR = new RegExp(String.raw`(?:${NUMBER}|true|false|null)(?![\w.])`, 'y')
/** Nearly all of a case is rows of numbers, which one match passes far sooner than a step for each. */
const NUMBERS = new RegExp(String.raw`(?:[ \t\r\n]*${NUMBER},){1,256}`, 'y')
// eslint-disable-next-line no-control-regex -- JSON forbids them in a string
const PLAIN_TEXT = /[^"\\\u0000-\u001f]*/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y

/** What people most often write in place of JSON, by how it starts. */
const ADVICE: [RegExp, string][] = [
  [/^[-+]?(nan|inf)/i, 'Only finite numbers are allowed'],
  [/^(\/[/*]|#|%)/, 'JSON has no comments'],
  [/^['‘’“”]/, 'Use straight double quotes'],
  [/^(True|False|None|TRUE|FALSE)/, 'Write true, false or null'],
  [/^[-+−]?[\d.]/, 'Write numbers as in 0.5, -2 or 1e-3'],
]

class Scanner {
  private readonly text: string
  private readonly mostParts: number
  private readonly path: (string | number)[] = []
  /** For each open list, the starts and ends of the numbers passed in bulk. They are counted only for a message. */
  private readonly skipped: number[][] = []
  private at = 0
  private parts = 0

  constructor(text: string, mostParts: number) {
    this.text = text
    this.mostParts = mostParts
  }

  document(): void {
    this.value()
    if (this.peek() !== undefined) this.expected('the end of the file')
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    const found = pattern.test(this.text)
    if (found) this.at = pattern.lastIndex
    return found
  }

  private peek(): string | undefined {
    this.skip(SPACE)
    return this.text[this.at]
  }

  private take(character: string): boolean {
    const found = this.peek() === character
    if (found) this.at++
    return found
  }

  private fail(message: string): never {
    const count = (character: string, from: number, to: number): number => {
      let found = 0
      for (let at = this.text.indexOf(character, from); at >= 0 && at < to; at = this.text.indexOf(character, at + 1))
        found++
      return found
    }
    const path = this.path.map((key, depth) => {
      if (typeof key === 'string') return key.slice(0, 40)
      const spans = this.skipped[depth]
      return spans.reduce((index, from, at) => (at % 2 ? index : index + count(',', from, spans[at + 1])), key)
    })
    const line = 1 + count(this.text.includes('\n') ? '\n' : '\r', 0, this.at)
    return refuse(pathText(path), `line ${line}: ${message}`)
  }

  private expected(what: string): never {
    if (this.peek() === undefined) this.fail(`the file ends where JSON needs ${what}. It may be cut short`)
    const rest = this.text.slice(this.at, this.at + 20)
    const wantsValue = what === 'a value'
    const advice = ADVICE.slice(0, wantsValue ? undefined : -1).find(([start]) => start.test(rest))?.[1]
    const afterComma = /^[\]}]/.test(rest) && this.text.slice(0, this.at).trimEnd().endsWith(',')
    const fix = afterComma ? 'Remove the comma before it' : advice
    this.fail(
      `JSON needs ${what} here, but there is ${shown(/^.[^\s,\]}:]*/su.exec(rest)?.[0])}${fix ? `. ${fix}` : ''}`,
    )
  }

  private value(): void {
    const next = this.peek()
    if (next !== '"' && next !== '[' && next !== '{') return void (this.skip(SCALAR) || this.expected('a value'))
    if (next === '"') return this.string()
    this.countPart()
    if (this.path.length >= MOST_DEPTH) refuse('', `passes the limit of ${MOST_DEPTH} levels of nesting`)
    this.at++
    if (next === '[') this.list()
    else this.object()
  }

  private countPart(): void {
    if (++this.parts <= this.mostParts) return
    refuse('', `passes the limit of ${counted(this.mostParts)} lists, objects and strings`)
  }

  private string(): void {
    this.countPart()
    this.at++
    do this.skip(PLAIN_TEXT)
    while (this.skip(ESCAPE))
    if (this.text[this.at] === '\\') this.fail('a backslash in text must be doubled. In a path, / works too')
    if (this.text[this.at] !== '"') this.fail('this text has no closing quote on its line, or holds a tab')
    this.at++
  }

  private list(): void {
    if (this.take(']')) return
    const skipped: number[] = (this.skipped[this.path.length] = [])
    let index = 0
    do {
      const from = this.at
      while (this.skip(NUMBERS));
      if (this.at > from) skipped.push(from, this.at)
      this.path.push(index++)
      this.value()
      this.path.pop()
    } while (this.take(','))
    if (!this.take(']')) this.expected('a comma or ]')
  }

  private object(): void {
    if (this.take('}')) return
    const names = new Set<string>()
    do {
      if (this.peek() !== '"') this.expected('a name in double quotes')
      const from = this.at
      this.string()
      const name = JSON.parse(this.text.slice(from, this.at)) as string
      this.path.push(name)
      if (names.size === names.add(name).size) this.fail('is given twice. Remove one')
      if (!this.take(':')) this.expected('a colon')
      this.value()
      if (this.peek() !== ',' && this.peek() !== '}') this.expected('a comma or }')
      this.path.pop()
    } while (this.take(','))
    this.at++
  }
}

/** Throws an InputError unless the text is JSON within the limits, with no field given twice. */
export function checkJson(text: string, mostParts: number): void {
  new Scanner(text, mostParts).document()
}
