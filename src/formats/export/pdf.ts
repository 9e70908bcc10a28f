import { buffer } from 'node:stream/consumers'
import * as pdfkit from 'pdfkit'
import helvetica from 'pdfkit/standard-fonts/Helvetica'
import drawSvg from 'svg-to-pdfkit'
import type { PrintWidth } from '../../charts/echarts/look.ts'
import type { Figure } from '../../charts/figure.ts'
import { captionOf } from '../../charts/words.ts'
import { Typecase, type Typeface } from './fonts.ts'
import { escapeXml, pictureOf } from './svg.ts'

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }

/** What a PDF reader's own Helvetica can show, for a machine without any font. */
const WINDOWS_LATIN = /^[ -~\u00a0-\u00ff–—‘’“”…]*$/

// No date, so that the same figure gives the same bytes.
const NO_DATE = new Date(0)

/** Gives each stretch of text a typeface that has its characters, as a browser would. Families are indices. */
function withTypefaces(svg: string): { svg: string; typefaces: Typeface[] } {
  const typecase = new Typecase()
  const typefaces: Typeface[] = []
  const hasFonts = !!typecase.find('a')
  const set = (_: string, opening: string, content: string): string => {
    const text = content.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity)
    if (!hasFonts && WINDOWS_LATIN.test(text)) return `${opening}${content}`
    const spans = typecase.runsOf(text).map(({ text: part, typeface }) => {
      if (!typefaces.includes(typeface)) typefaces.push(typeface)
      return `<tspan font-family="typeface${typefaces.indexOf(typeface)}">${escapeXml(part)}</tspan>`
    })
    return `${opening}${spans.join('')}`
  }
  return { svg: svg.replace(/(<text[^>]*>)([^<]*)/g, set), typefaces }
}

/** One page the size of the figure, all vector, with its fonts embedded and the study attached. */
export async function pdfOf(figure: Figure, provenance: string, printWidth: PrintWidth): Promise<Uint8Array> {
  const { viewBox, body, width, height } = pictureOf(figure, printWidth)
  const { svg, typefaces } = withTypefaces(`<svg viewBox="${viewBox}">${body}</svg>`)

  const { registerStdFonts } = pdfkit as unknown as { registerStdFonts(metrics: object): void }
  registerStdFonts(helvetica)
  const document = new pdfkit.default({
    size: [width, height],
    margin: 0,
    pdfVersion: '1.4',
    info: { Title: figure.title, Subject: captionOf(figure), Creator: 'starris', CreationDate: NO_DATE },
  })
  typefaces.forEach(({ path, member }, index) => document.registerFont(`typeface${index}`, path, member))
  const usual = typefaces.length > 0 ? 'typeface0' : 'Helvetica'
  const fontCallback = (family: string): string => (/^typeface\d+$/.test(family) ? family : usual)
  drawSvg(document, svg, 0, 0, { width, height, assumePt: true, fontCallback })
  document.file(Buffer.from(provenance), {
    name: 'study.json',
    type: 'application/json',
    creationDate: NO_DATE,
    modifiedDate: NO_DATE,
  })
  document.end()
  return buffer(document)
}
