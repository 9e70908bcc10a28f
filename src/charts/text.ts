// Words as they are set: a user's simple mathematics, their width, and their lines.

/** A stretch of text in one manner. */
export interface Span {
  text: string
  italic?: boolean
  script?: 'sub' | 'super'
}

/** Only what was typed as a figure's wording has `math`. A name from anywhere else stays text, dollars and all. */
export interface Wording {
  label: string
  math?: boolean
}

/** The characters that mathematics may name, by their TeX commands. */
export const SYMBOLS = new Map(
  `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π
   rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ
   Psi Ψ Omega Ω leq ≤ le ≤ geq ≥ ge ≥ neq ≠ approx ≈ pm ± times × cdot · infty ∞ to → rightarrow → ell ℓ`
    .match(/\S+ \S/g)
    ?.map((pair) => pair.split(' ') as [string, string]),
)

const UPRIGHT_WORDS = ['min', 'max', 'log', 'ln', 'exp', 'sin', 'cos']
const SIGNS: Record<string, string> = { '-': '−', '\\%': '%', '\\,': ' ', '\\ ': ' ', '\\circ': '°' }
const RELATION = /^[=<>≤≥≠≈→]$/
const TOKEN = /\\(?:mathrm|text|textrm)\{([^{}\\]*)\}|\\[a-zA-Z]+|\\.|\S/gu

/** Undefined for anything past letters, symbols and one level of scripts. */
function mathSpans(source: string): Span[] | undefined {
  const spans: Span[] = []
  let script: Span['script']
  let grouped = false
  for (const [token, upright] of source.matchAll(TOKEN)) {
    if ((token === '_' || token === '^') && !script) script = token === '_' ? 'sub' : 'super'
    else if (token === '{' && script && !grouped) grouped = true
    else if (token === '}' && grouped) [script, grouped] = [undefined, false]
    else {
      const command = token[0] === '\\' ? token.slice(1) : undefined
      const word = upright ?? UPRIGHT_WORDS.find((name) => name === command)
      const text = word ?? SIGNS[token] ?? (command === undefined ? token : SYMBOLS.get(command))
      if (text === undefined || /^[_^{}\\]$/.test(token)) return undefined
      const italic = word === undefined && /^[a-zA-Zα-ω]$/.test(text)
      spans.push({
        text: !script && RELATION.test(text) ? ` ${text} ` : text,
        ...(italic && { italic }),
        // The degree sign stands raised already.
        ...(script && text !== '°' && { script }),
      })
      if (!grouped) script = undefined
    }
  }
  return script ? undefined : spans
}

function joined(spans: Span[]): Span[] {
  const result: Span[] = []
  for (const span of spans.filter(({ text }) => text)) {
    const last = result.at(-1)
    if (last && last.italic === span.italic && last.script === span.script) last.text += span.text
    else result.push({ ...span })
  }
  return result
}

/** What stands between dollars is mathematics, if it can be read as such; otherwise it is printed as typed. */
export function spansOf({ label, math }: Wording): Span[] {
  const parts = math ? label.split(/(\$[^$]+\$)/) : [label]
  return joined(parts.flatMap((text, index) => (index % 2 ? mathSpans(text.slice(1, -1)) : undefined) ?? { text }))
}

export const plainOf = (spans: Span[]): string => spans.map(({ text }) => text).join('')

/** In font sizes: the size of a script, and how far its baseline is raised. */
export const SCRIPT = { size: 0.75, sub: -0.2, super: 0.36 }

/** In font sizes. No font can be asked here, so each is the larger of Arial's and TeX's, which also covers Times. */
const WIDTHS: [RegExp, number][] = [
  [/[ .,;:'’!iljI|[\]]/, 0.33],
  [/[ftr()-]/, 0.41],
  [/[\dsczeagoJ/*–]/, 0.56],
  [/[mM%—…∞→]/, 0.95],
  [/[W@\u2e80-\u{10ffff}]/u, 1.09],
  [/[a-vx-z]/, 0.59],
  [/[BEFLPSTZw\p{Ll}]/u, 0.76],
]

function widthOfText(text: string): number {
  let width = 0
  for (const character of text) width += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.83
  return width
}

export function widthOf(spans: Span[]): number {
  return spans.reduce(
    (total, { text, script, italic }) => total + widthOfText(text) * (script ? 0.85 : 1) * (italic ? 1.15 : 1),
    0,
  )
}

const lettersOf = (spans: Span[]): Span[] =>
  spans.flatMap((span) => (span.text.match(/\P{M}\p{M}*/gu) ?? []).map((text) => ({ ...span, text })))

/** Parted at spaces, but not within "M = 20". */
export function wordsOf(spans: Span[]): Span[][] {
  const letters = lettersOf(spans)
  const words: Span[][] = [[]]
  letters.forEach((letter, index) => {
    const parts = letter.text === ' ' && letters[index - 1]?.text !== '=' && letters[index + 1]?.text !== '='
    if (parts) words.push([])
    else words[words.length - 1].push(letter)
  })
  return words.filter(({ length }) => length > 0)
}

/** Breaks between words, and within a word that is longer than a line. */
export function wrapped(spans: Span[], width: number): Span[][] {
  const lines: Span[][] = []
  let room = -Infinity
  for (const word of wordsOf(spans)) {
    const pieces = widthOf(word) > width ? word.map((letter) => [letter]) : [word]
    pieces.forEach((piece, index) => {
      const spaced = index === 0 ? [{ text: ' ' }, ...piece] : piece
      room -= widthOf(spaced)
      if (room >= -1e-9) return void lines[lines.length - 1].push(...spaced)
      lines.push([...piece])
      room = width - widthOf(piece)
    })
  }
  return lines.map(joined)
}

/** Loses its middle, since names that start alike often differ at the end. */
export function shortened(spans: Span[], width: number): Span[] {
  if (widthOf(spans) <= width) return spans
  const letters = lettersOf(spans)
  const cut = (kept: number): Span[] => [
    ...letters.slice(0, kept),
    { text: '…' },
    ...letters.slice(letters.length - kept),
  ]
  let kept = 0
  while (widthOf(cut(kept + 1)) <= width) kept++
  return joined(cut(kept))
}
