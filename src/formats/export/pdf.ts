import { buffer } from 'node:stream/consumers'
import * as pdfkit from 'pdfkit'
import helvetica from 'pdfkit/standard-fonts/Helvetica'
import { itemsOf, type Path, type Scene, type Text } from '../../charts/layout/scene.ts'
import { outlineOf } from '../../charts/layout/svg.ts'
import { SCRIPT, widthOf } from '../../charts/text.ts'
import { Typecase } from './fonts.ts'

type Document = PDFKit.PDFDocument

/** What a PDF reader's own Helvetica can show, for a machine without any font. */
export const WINDOWS_LATIN = /^[ -~\u00a0-\u00ff–—‘’“”…−]*$/

// No date, so that the same figure gives the same bytes.
const NO_DATE = new Date(0)

const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 }
const ITALIC_SLANT = 0.21

function drawPath(document: Document, path: Path): void {
  const { stroke, strokeWidth = 0, dash = [], fill, fillOpacity = 1, strokeOpacity = 1 } = path
  if (fill) document.fillColor(fill, fillOpacity)
  if (stroke) document.strokeColor(stroke, strokeOpacity).lineWidth(strokeWidth)
  if (dash.length > 0) document.addContent(`[${dash.map((length) => length.toFixed(2)).join(' ')}] 0 d`)
  document.path(outlineOf(path))
  if (fill && stroke) document.fillAndStroke()
  else if (fill) document.fill()
  else document.stroke()
}

/** Gives each stretch of text a typeface that has its characters, as a browser would. */
function textDrawer(document: Document): (text: Text) => void {
  const typecase = new Typecase()
  const hasFonts = !!typecase.find('a')
  const registered = new Set<string>()
  const runsOf = (text: string): { text: string; font: string }[] => {
    if (!hasFonts && WINDOWS_LATIN.test(text)) return [{ text: text.replaceAll('−', '–'), font: 'Helvetica' }]
    return typecase.runsOf(text).map(({ text: part, typeface: { path, member } }) => {
      const font = `typeface ${path}`
      if (!registered.has(font)) document.registerFont(font, path, member)
      registered.add(font)
      return { text: part, font }
    })
  }
  return ({ spans, at, align, turn, size, colour }) => {
    const runs = spans.flatMap(({ text, italic, script }) =>
      runsOf(text).map((run) => {
        const own = script ? SCRIPT.size * size : size
        const width = document.font(run.font).fontSize(own).widthOfString(run.text)
        return { ...run, size: own, width, italic, raised: script ? SCRIPT[script] * size : 0 }
      }),
    )
    const width = runs.reduce((total, run) => total + run.width, 0)
    // A font wider than Arial is narrowed to the room that the layout gave the text.
    const narrowing = Math.min(1, (widthOf(spans) * size) / width)
    document
      .fillColor(colour, 1)
      .translate(...at)
      .rotate(-turn)
      .scale(narrowing, 1)
    let x = -SHARE_BEFORE[align] * width
    for (const run of runs) {
      document.save().transform(1, 0, run.italic ? -ITALIC_SLANT : 0, 1, x, -run.raised)
      document
        .font(run.font)
        .fontSize(run.size)
        .text(run.text, 0, 0, { lineBreak: false, baseline: 'alphabetic' })
        .restore()
      x += run.width
    }
  }
}

/** One page the size of the figure, all vector, with its fonts embedded and the study attached. */
export async function pdfOf(scene: Scene, provenance: string): Promise<Uint8Array> {
  const { registerStdFonts } = pdfkit as unknown as { registerStdFonts(metrics: object): void }
  registerStdFonts(helvetica)
  const document = new pdfkit.default({
    size: [scene.look.width, scene.height],
    margin: 0,
    pdfVersion: '1.4',
    info: { Title: scene.title, Subject: scene.caption, Creator: 'starris', CreationDate: NO_DATE },
  })
  const drawText = textDrawer(document)
  document.lineJoin('round')
  for (const item of itemsOf(scene)) {
    document.save()
    if (item.item === 'path') drawPath(document, item)
    else drawText(item)
    document.restore()
  }
  document.file(Buffer.from(provenance), {
    name: 'study.json',
    type: 'application/json',
    creationDate: NO_DATE,
    modifiedDate: NO_DATE,
  })
  document.end()
  return buffer(document)
}
