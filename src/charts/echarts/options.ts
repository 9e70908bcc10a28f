import type { CustomSeriesOption, EChartsOption, LineSeriesOption, XAXisComponentOption } from 'echarts'
import { centreOf, footnoteOf, type Axis, type Curve, type Figure, type Shape, type Shapes } from '../figure.ts'
import { isDarkShade, markerOutline, shadeColour } from '../palette.ts'
import { colourBar, colourBarWidth, footnoteBlock, label, legendBlock, tickLabelWidth } from './furniture.ts'
import {
  colourOf,
  dashOf,
  FAINT_OPACITY,
  LINE_WIDTHS,
  MARKER_RADIUS,
  SLANT,
  textWidth,
  tickLabelsOf,
  type Look,
} from './look.ts'

/** Series N of the option is mark N of the figure, and its item N is that mark's point or shape N. */
export interface Chart {
  option: EChartsOption
  height: number
}

/** ECharts fits a path to the symbol's box, so two idle moves give every marker the same box. */
const MARKER_BOX = 1.5
function symbolOf(marker: number): string {
  const outline = markerOutline(marker).map(([x, y]) => `${x.toFixed(3)},${y.toFixed(3)}`)
  return `path://M-${MARKER_BOX},-${MARKER_BOX}M${MARKER_BOX},${MARKER_BOX}M${outline.join('L')}Z`
}

function curveSeries({ ink, dash, marker, weight, small, points }: Curve, look: Look): LineSeriesOption {
  const color = colourOf(ink, look)
  const em = look.fontSize
  const opacity = small || weight === 'faint' ? FAINT_OPACITY : 1
  const pattern = dashOf(dash, look)
  return {
    type: 'line',
    clip: false,
    z: opacity < 1 ? 2 : 4,
    silent: points.every(({ row }) => row === undefined),
    symbol: marker === undefined ? 'none' : symbolOf(marker),
    symbolSize: 2 * MARKER_BOX * MARKER_RADIUS * em * (small ? 0.6 : 1),
    showAllSymbol: true,
    itemStyle: { color, borderColor: color, borderWidth: small ? 0 : LINE_WIDTHS.thin * em, opacity: small ? 0.55 : 1 },
    lineStyle: {
      color,
      width: LINE_WIDTHS[weight] * em,
      type: pattern.length > 0 ? pattern : 'solid',
      opacity: weight === 'none' ? 0 : opacity,
    },
    emphasis: { scale: 1.5 },
    data: points.map(({ at, bare, hollow }) => ({
      value: at,
      ...(bare && { symbol: 'none' }),
      ...(hollow && { itemStyle: { color: look.background } }),
    })),
  }
}

function shapesSeries({ ink, fill, outlined, shapes }: Shapes, look: Look): CustomSeriesOption {
  const styleOf = ({ shade }: Shape): object => {
    const colour = shade === undefined ? colourOf(ink, look) : shadeColour(shade)
    // A tile is outlined in its own colour, or hairlines would show between neighbours.
    const stroke = outlined || shade !== undefined ? colour : undefined
    return {
      fill: colour,
      fillOpacity: fill,
      stroke,
      lineWidth: LINE_WIDTHS[outlined ? 'thin' : 'faint'] * look.fontSize,
    }
  }
  return {
    type: 'custom',
    clip: true,
    z: 3,
    progressive: 0,
    silent: shapes.every(({ row }) => row === undefined),
    data: shapes.map(({ corners }) => corners[0]),
    renderItem: ({ dataIndex }, api) => {
      const shape = shapes[dataIndex]
      const points = shape.corners.map((corner) => api.coord(corner))
      const polygon = { type: 'polygon' as const, shape: { points }, style: styleOf(shape), emphasisDisabled: true }
      if (!shape.text) return polygon
      const [x, y] = api.coord(centreOf(shape))
      const colour = isDarkShade(shape.shade ?? 1) ? '#ffffff' : '#000000'
      const text = label(shape.text, x, y, look, { align: 'center', fill: colour, fontSize: 0.9 * look.fontSize })
      return { type: 'group', children: [polygon, { ...text, type: 'text', z2: 1 }] }
    },
  }
}

function axisOption(axis: Axis, labels: string[], look: Look, rotate = 0): XAXisComponentOption & object {
  const { fontSize, fontFamily } = look
  const customValues = axis.ticks.map(({ value }) => value)
  // A logarithmic axis hands back its ticks a rounding error off.
  const labelOf = (value: number): string =>
    labels[customValues.findIndex((tick) => Math.abs(tick - value) <= 1e-9 * Math.abs(tick))] ?? ''
  const lineStyle = { color: look.frame, width: 0.06 * fontSize }
  return {
    type: (axis.log ? 'log' : 'value') as 'value',
    min: axis.min,
    max: axis.max,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, customValues, length: 0.3 * fontSize, lineStyle },
    axisLabel: {
      customValues,
      formatter: labelOf,
      rotate,
      color: look.text,
      fontSize,
      fontFamily,
      margin: 0.55 * fontSize,
    },
    splitLine: { show: !axis.named, lineStyle: { color: look.grid, width: 0.06 * fontSize } },
  }
}

export function chartOf(figure: Figure, look: Look): Chart {
  const { x, y, scale, marks } = figure
  const em = look.fontSize
  const legend = legendBlock(figure.legend, look)
  const left = (2.3 + tickLabelWidth(y)) * em
  const overhang = x.named ? 0 : textWidth(x.ticks.at(-1)?.label ?? '') / 2
  const right = (scale ? colourBarWidth(scale) : Math.max(0.7, overhang)) * em
  const xLabels = tickLabelsOf(x, (look.width - left - right) / em)
  const top = legend.height + 0.8 * em
  const bottom = legend.height + look.plotHeight - (x.label ? 3.2 : 1) * em
  const footTop = legend.height + look.plotHeight + (xLabels.depth - 1) * em
  const footnote = look.print && footnoteOf(figure) ? footnoteBlock(footnoteOf(figure), footTop, look) : undefined
  const height = Math.ceil(footTop + (footnote?.height ?? 0))

  const elements = [
    ...legend.elements,
    ...(footnote?.elements ?? []),
    ...(scale ? colourBar(scale, top, bottom, look) : []),
    label(x.label, (left + look.width - right) / 2, footTop - 0.8 * em, look, { align: 'center' }),
    { ...label(y.label, 0.8 * em, (top + bottom) / 2, look, { align: 'center' }), rotation: Math.PI / 2 },
  ]
  const option = {
    animation: false,
    backgroundColor: look.background,
    grid: { left, right, top, bottom: height - bottom, outerBoundsMode: 'none' },
    xAxis: axisOption(
      x,
      xLabels.lines.map((lines) => lines.join('\n')),
      look,
      xLabels.slanted ? SLANT : 0,
    ),
    yAxis: axisOption(
      y,
      y.ticks.map((tick) => tick.label),
      look,
    ),
    series: marks.map((mark) => (mark.mark === 'curve' ? curveSeries(mark, look) : shapesSeries(mark, look))),
    graphic: elements.map((element) => ({ ...element, silent: true })),
  } as EChartsOption
  return { option, height }
}
