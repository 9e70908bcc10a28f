/** A figure by itself is refused if no font has one of its characters. A whole report is not: it marks the place, and says so. */
import type { Item, Scene, TickLabels } from '../../charts/layout/scene.ts'
import type { Span } from '../../charts/text.ts'
import { InputError } from '../../model/input-error.ts'
import { listed } from '../../sentences/questions/phrases.ts'
import { Typecase } from '../export/fonts.ts'
import { WINDOWS_LATIN } from '../export/pdf.ts'
import { spanTypesetter } from '../export/tex-text.ts'

const MOST_NAMED = 8

export class Glyphs {
  private readonly missing = new Set<string>()
  private readonly typeset = spanTypesetter()
  private readonly typecase = new Typecase()

  readonly forTex = this.replacer((character) => {
    try {
      return this.typeset([{ text: character }]) !== undefined
    } catch (error) {
      if (error instanceof InputError) return false
      throw error
    }
  })

  readonly forPdf = this.replacer((character) => WINDOWS_LATIN.test(character) || !!this.typecase.find(character))

  /** A search for a character that no font has opens every font, so each is asked once. */
  private replacer(isShown: (character: string) => boolean): (text: string) => string {
    const [known, segmenter] = [new Map<string, boolean>(), new Intl.Segmenter()]
    const replaced = ({ segment }: Intl.SegmentData): string => {
      if (!known.has(segment)) known.set(segment, isShown(segment))
      if (known.get(segment)) return segment
      this.missing.add(segment)
      return '?'
    }
    return (text) =>
      /^[ -~]*$/.test(text) ? text : Array.from(segmenter.segment(text.normalize('NFC')), replaced).join('')
  }

  /** Empty if nothing has been replaced. */
  get warning(): string {
    const codes = [...this.missing].map(
      (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
    )
    if (codes.length === 0) return ''
    const named = listed([...codes.slice(0, MOST_NAMED), ...(codes.length > MOST_NAMED ? ['others'] : [])])
    return `No font on the machine that wrote this report has ${named}, so a question mark stands in for each in the LaTeX and PDF files. Install a font such as Noto Sans, or change the name. The HTML page keeps the text.`
  }
}

/** The same scene, with all of its wording passed through `change`. */
export function withText(scene: Scene, change: (text: string) => string): Scene {
  const spans = (own: Span[]): Span[] => own.map((span) => ({ ...span, text: change(span.text) }))
  const items = (own: Item[]): Item[] =>
    own.map((item) => (item.item === 'text' ? { ...item, spans: spans(item.spans) } : item))
  const ticks = (own: TickLabels): TickLabels => ({ ...own, lines: own.lines.map((lines) => lines.map(spans)) })
  return {
    ...scene,
    items: items(scene.items),
    plots: scene.plots.map((plot) => ({
      ...plot,
      items: items(plot.items),
      labels: { x: ticks(plot.labels.x), y: ticks(plot.labels.y) },
    })),
  }
}
