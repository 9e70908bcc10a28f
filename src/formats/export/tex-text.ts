import { Typecase, type TextRun } from './fonts.ts'

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
  // Two of either would become a dash or a low quote.
  '-': '-{}',
  ',': ',{}',
  ...Object.fromEntries([...'#$%&_{}'].map((character) => [character, `\\${character}`])),
}

/** Plain pdfLaTeX sets these; anything else would stop it. */
const NOT_SET_BY_LATEX = /([^ -~¡-ÿĀ-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž–—‘’“”…](?: *[^ -~¡-ž–—‘’“”…])*)/u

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
      else path += `..controls${at((last[0] + 2 * a) / 3, (last[1] + 2 * b) / 3)}and${at((c + 2 * a) / 3, (d + 2 * b) / 3)}..${at(c, d)}`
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
  const escaped = (part: string): string => part.replace(/[\\^~<>|"`'#$%&_{}]|([-,])(?=\1)/g, (found) => ESCAPES[found])
  return (text) =>
    text
      .normalize('NFC')
      .split(NOT_SET_BY_LATEX)
      .map((part, index) => (index % 2 ? drawn(part) : escaped(part)))
      .join('')
}
