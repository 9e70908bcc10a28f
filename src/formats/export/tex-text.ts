import { SYMBOLS, type Span } from '../../charts/text.ts'
import { Typecase, type TextRun } from './fonts.ts'

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  $: '{\\upshape\\char36}',
  ...Object.fromEntries([...'#%&_{}'].map((character) => [character, `\\${character}`])),
}

/** pdfLaTeX sets these with its own fonts alone; most other characters would stop it. */
const SET_BY_LATEX = ' -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĂăĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹ-ž–—‘’“”…'
const NOT_SET_BY_LATEX = new RegExp(`([^${SET_BY_LATEX}](?: *[^${SET_BY_LATEX}])*)`, 'u')

/** The first of two characters that TeX would join into a dash, a quote or an inverted mark. */
const LIGATURE = /([-`'])(?=\1)|[!?](?=`)/g

/** The glyphs themselves as a filled path, one em high, which needs no package or font where it is compiled. */
function outlinesOf({ text, typeface: { font } }: TextRun): string {
  const { glyphs, positions } = font.layout(text)
  let [pen, last, path] = [0, [0, 0], '']
  glyphs.forEach((glyph, index) => {
    const { xOffset, yOffset, xAdvance } = positions[index]
    const at = (x: number, y: number): string =>
      `(${((pen + xOffset + x) / font.unitsPerEm).toFixed(3)},${((yOffset + y) / font.unitsPerEm).toFixed(3)})`
    for (const { command, args } of glyph.path.commands) {
      const [a, b, c, d, e, f] = args
      if (command === 'moveTo') path += `\n${at(a, b)}`
      else if (command === 'lineTo') path += `--${at(a, b)}`
      else if (command === 'closePath') path += '--cycle'
      else if (command === 'bezierCurveTo') path += `..controls${at(a, b)}and${at(c, d)}..${at(e, f)}`
      else
        path += `..controls${at((last[0] + 2 * a) / 3, (last[1] + 2 * b) / 3)}and${at((c + 2 * a) / 3, (d + 2 * b) / 3)}..${at(c, d)}`
      last = args.slice(-2)
    }
    pen += xAdvance
  })
  const box = `\\useasboundingbox (0,-0.2) rectangle (${(pen / font.unitsPerEm).toFixed(3)},0.8);`
  return `\\tikz[x=1em,y=1em,baseline=0pt]{${box}\\fill${path};}`
}

/** Turns a user's text into TeX that prints just that text. */
export function texTypesetter(): (text: string) => string {
  let typecase: Typecase | undefined
  const drawn = (part: string): string => (typecase ??= new Typecase()).runsOf(part).map(outlinesOf).join('')
  const escaped = (part: string): string =>
    part.replace(/./g, (found) => ESCAPES[found] ?? found).replace(LIGATURE, '$&{}')
  return (text) =>
    text
      .normalize('NFC')
      .split(NOT_SET_BY_LATEX)
      .map((part, index) => (index % 2 ? drawn(part) : escaped(part)))
      .join('')
}

const COMMANDS = new Map<string, string>([
  ...[...SYMBOLS].map(([name, sign]): [string, string] => [sign, `\\${name}`]),
  ['−', '-'],
  ['°', '^\\circ'],
])
const SIGNS = new RegExp(`([${[...COMMANDS.keys()].join('')}])`, 'u')

/** The same for a figure's wording, whose signs are set as TeX's own. No command of the user's ever reaches the file. */
export function spanTypesetter(): (spans: Span[]) => string {
  const typeset = texTypesetter()
  const one = ({ text, italic, script }: Span): string => {
    const parts = text
      .split(SIGNS)
      .map((part, index) =>
        index % 2 ? `$${COMMANDS.get(part)}$` : part && italic ? `\\textit{${typeset(part)}}` : typeset(part),
      )
    return script ? `\\text${script}script{${parts.join('')}}` : parts.join('')
  }
  return (spans) => spans.map(one).join('')
}
