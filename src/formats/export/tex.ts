import { hasKey, legendColumns } from '../../charts/echarts/furniture.ts'
import {
  FAINT_OPACITY,
  LINE_WIDTHS,
  MARKER_RADIUS,
  plotHeightInPoints,
  PRINT_WIDTHS,
  SLANT,
  tickLabelsOf,
  wrapped,
  type PrintWidth,
} from '../../charts/echarts/look.ts'
import {
  centreOf,
  footnoteOf,
  type Axis,
  type Curve,
  type Figure,
  type LegendEntry,
  type Place,
  type Shapes,
} from '../../charts/figure.ts'
import { dashPattern, inkColour, isDarkShade, rgbOf, shadeColour, SHADES } from '../../charts/palette.ts'
import { captionOf } from '../../charts/words.ts'
import { texTypesetter } from './tex-text.ts'

type Typeset = (text: string) => string

const FONT_SIZE = 8

/** The braces keep a bracket or star that starts the next line from being read as an option. */
const LINE_BREAK = '\\\\{}'

/** The class that crops the page is missing from small installations that do have pgfplots. They get a whole page. */
const DOCUMENT_CLASS = String.raw`\IfFileExists{standalone.cls}{%
\documentclass[border=1pt]{standalone}
}{%
\documentclass{article}\pagestyle{empty}\parindent=0pt \textwidth=7.5in \oddsidemargin=-0.5in
}`

/** pgfplots' own marks, in the order of the palette's. */
const MARKS = ['*', 'square*', 'triangle*', 'diamond*', 'triangle*', 'pentagon*', 'triangle*', 'oplus*']
const TURNS = [0, 0, 0, 0, 180, 0, 90, 0]

const number = (value: number): string => String(Number(value.toPrecision(8)))
const points = (length: number): string => `${number(length)}pt`
const coordinates = (places: Place[]): string => places.map(([x, y]) => `(${number(x)},${number(y)})`).join(' ')
const colourOf = (ink?: number): string => (ink === undefined ? 'black' : `ink${ink}`)
const commented = (text: string): string => text.trimEnd().replace(/^/gm, '% ')

function curveStyle(curve: Omit<LegendEntry, 'label'> & Pick<Curve, 'small'>): string {
  const { ink, dash, marker, weight = 'full', hollow, small } = curve
  const pattern = dashPattern(dash).map(
    (length, index) => `${index % 2 ? 'off' : 'on'} ${points(length * LINE_WIDTHS.full * FONT_SIZE)}`,
  )
  const shape = (marker ?? 0) % MARKS.length
  const size = MARKER_RADIUS * FONT_SIZE * (small ? 0.6 : 1) * (shape < 2 ? 0.9 : 1.2)
  const markOptions = `solid, line width=0.6pt, rotate=${TURNS[shape]}${hollow ? ', fill=white' : ''}`
  return [
    `color=${colourOf(ink)}`,
    weight === 'none' ? 'only marks' : `line width=${points(LINE_WIDTHS[weight] * FONT_SIZE)}`,
    ...(pattern.length > 0 ? [`dash pattern=${pattern.join(' ')}`] : []),
    ...(small || weight === 'faint' ? [`opacity=${FAINT_OPACITY}`] : []),
    marker === undefined
      ? 'mark=none'
      : `mark=${MARKS[shape]}, mark size=${points(size)}, mark options={${markOptions}}`,
  ].join(', ')
}

const plot = (style: string, places: Place[], end = ''): string[] =>
  places.length > 0 ? [`\\addplot[forget plot, ${style}] coordinates {${coordinates(places)}}${end};`] : []

function curveLines(curve: Curve): string[] {
  const marked = curve.marker === undefined ? [] : curve.points.filter(({ bare }) => !bare)
  const placesOf = (list: Curve['points']): Place[] => list.map(({ at }) => at)
  if (marked.length === curve.points.length && !marked.some(({ hollow }) => hollow))
    return plot(curveStyle(curve), placesOf(marked))
  return [
    ...(curve.weight === 'none' ? [] : plot(curveStyle({ ...curve, marker: undefined }), placesOf(curve.points))),
    ...[false, true].flatMap((hollow) =>
      plot(
        curveStyle({ ...curve, weight: 'none', hollow }),
        placesOf(marked.filter((point) => !!point.hollow === hollow)),
      ),
    ),
  ]
}

function shapesLines({ ink, fill, outlined, shapes }: Shapes, typeset: Typeset): string[] {
  return shapes.flatMap((shape) => {
    const [red, green, blue] = rgbOf(shadeColour(shape.shade ?? 0))
    const colour = shape.shade === undefined ? colourOf(ink) : `{rgb,255:red,${red};green,${green};blue,${blue}}`
    const style = `draw=${outlined || shape.shade !== undefined ? colour : 'none'}, line width=0.5pt, fill=${colour}, fill opacity=${fill}`
    const path = `\\path[${style}] ${coordinates(shape.corners).replaceAll(' ', ' -- ')} -- cycle;`
    const text = `text=${isDarkShade(shape.shade ?? 1) ? 'white' : 'black'}, font=\\scriptsize`
    return shape.text
      ? [path, `\\node[${text}] at ${coordinates([centreOf(shape)])} {${typeset(shape.text)}};`]
      : [path]
  })
}

function ticksOf(name: 'x' | 'y', axis: Axis, typeset: Typeset, room = Infinity): string {
  const { label, ticks } = axis
  const { lines, slanted } = tickLabelsOf(axis, room)
  const labels = lines.map((own) => `{${own.map(typeset).join(LINE_BREAK)}}`)
  const style = slanted ? `, ${name}ticklabel style={rotate=${SLANT}, anchor=east}` : ''
  const values = ticks.length > 0 ? `{${ticks.map(({ value }) => number(value)).join(',')}}` : '\\empty'
  return `${name}label={${typeset(label)}}, ${name}tick=${values}, ${name}ticklabels={${labels.join(',')}}${style}`
}

function axisOptions(name: 'x' | 'y', axis: Axis, typeset: Typeset, room?: number): string {
  const range = `${name}min=${number(axis.min)}, ${name}max=${number(axis.max)}${axis.log ? `, ${name}mode=log` : ''}`
  return `${range}${axis.named ? '' : `, ${name}majorgrids`}, ${ticksOf(name, axis, typeset, room)}`
}

function colourBarOptions(scale: Axis, typeset: Typeset): string {
  const colours = SHADES.map((colour) => `rgb255=(${rgbOf(colour).join(',')})`).join(' ')
  const style = `width=8pt, at={(1.03,1)}, scaled ticks=false, ${ticksOf('y', scale, typeset)}`
  return `colormap={shades}{${colours}}, point meta min=${number(scale.min)}, point meta max=${number(scale.max)}, colorbar, colorbar style={${style}}`
}

/** pgfplots fills a legend by rows, so the columns are read across. */
function legendLines(columns: LegendEntry[][], room: number, typeset: Typeset): string[] {
  const entries = (columns.at(0) ?? []).flatMap((_, row) => columns.map((column) => column.at(row)))
  return entries.map((entry) => {
    const swatch =
      entry?.fill && `area legend, draw=${colourOf(entry.ink)}, fill=${colourOf(entry.ink)}, fill opacity=${entry.fill}`
    const image = entry && hasKey(entry) ? swatch || curveStyle(entry) : 'empty legend'
    const text = wrapped(entry?.label ?? '', room)
      .map(typeset)
      .join(LINE_BREAK)
    return `\\addlegendimage{${image}}\\addlegendentry{{}${text}}`
  })
}

/** A document that compiles alone with pdfLaTeX. Its tikzpicture needs only pgfplots, and can be pasted into a paper. */
export function texOf(figure: Figure, provenance: string, printWidth: PrintWidth): string {
  const { x, y, scale, marks, legend } = figure
  const typeset = texTypesetter()
  const width = PRINT_WIDTHS[printWidth]
  const plotWidth = width - (scale ? 92 : 48)
  const room = plotWidth / FONT_SIZE + 3
  const columns = legendColumns(legend, room).map(({ entries }) => entries)
  const inks = new Set([...marks, ...legend].flatMap(({ ink }) => ink ?? []))
  const footnote = `\\node[below, inner xsep=0pt, align=left, text width=${width - 8}pt, font=\\scriptsize] at (current bounding box.south) {${typeset(footnoteOf(figure))}};`
  return [
    commented(`${figure.title}\n${captionOf(figure)}`),
    DOCUMENT_CLASS,
    '\\usepackage{pgfplots}',
    '\\pgfplotsset{compat=1.16}',
    '\\begin{document}',
    '\\begin{tikzpicture}[font=\\footnotesize]',
    ...[...inks].map((ink) => `\\definecolor{ink${ink}}{HTML}{${inkColour(ink).slice(1).toUpperCase()}}`),
    '\\begin{axis}[',
    `  scale only axis, width=${plotWidth}pt, height=${plotHeightInPoints(printWidth) - 32}pt,`,
    '  scaled ticks=false, tick align=outside, tick pos=left, xticklabel style={align=center}, grid style={black!12},',
    `  ${axisOptions('x', x, typeset, plotWidth / FONT_SIZE)},`,
    `  ${axisOptions('y', y, typeset)},`,
    ...(scale ? [`  ${colourBarOptions(scale, typeset)},`] : []),
    `  legend columns=${columns.length}, legend cell align=left,`,
    '  legend style={at={(0.45,1.02)}, anchor=south, draw=none, fill=none, cells={align=left}, row sep=-2pt, column sep=2pt},',
    ']',
    '% An axis without a plot ignores its limits.',
    ...plot('draw=none', [[x.min, y.min]]),
    ...marks.flatMap((mark) => (mark.mark === 'curve' ? curveLines(mark) : shapesLines(mark, typeset))),
    ...legendLines(columns, room - 3, typeset),
    '\\end{axis}',
    ...(footnoteOf(figure) ? [footnote] : []),
    '\\end{tikzpicture}',
    '\\end{document}',
    '',
    `${commented(`The study that made this figure:\n${provenance}`)}\n`,
  ].join('\n')
}
