import { init } from '../../charts/echarts/engine.ts'
import { PIXELS_A_POINT, printLook, type PrintWidth } from '../../charts/echarts/look.ts'
import { chartOf } from '../../charts/echarts/options.ts'
import type { Figure } from '../../charts/figure.ts'
import { captionOf } from '../../charts/words.ts'

export interface Picture {
  /** The root's attributes that do not depend on the size on paper, and what the root holds. */
  viewBox: string
  body: string
  /** In points. */
  width: number
  height: number
}

export const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')

function portableTag(tag: string): string {
  return (
    tag
      // What serves only a pointer goes, and so does the chart's serial number, which would vary the bytes.
      .replace(/ (ecmeta_\w+|class)="[^"]*"/g, '')
      .replace(/\bzr\d+-/g, '')
      // Many drawing and office programs ignore a baseline, but all follow a shift.
      .replace(
        'dominant-baseline="central"',
        () => `dy="${(0.35 * Number(/font-size:([\d.]+)/.exec(tag)?.[1])).toFixed(1)}"`,
      )
  )
}

export function pictureOf(figure: Figure, width: PrintWidth): Picture {
  const look = printLook(width)
  const { option, height } = chartOf(figure, look)
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: look.width, height })
  try {
    chart.setOption(option)

    const body = chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$|<style[^]*?<\/style>/g, '')
      .replace(/<[^>]*>/g, portableTag)
    return {
      viewBox: `0 0 ${look.width} ${height}`,
      body,
      width: look.width / PIXELS_A_POINT,
      height: height / PIXELS_A_POINT,
    }
  } finally {
    chart.dispose()
  }
}

export function svgOf(figure: Figure, provenance: string, printWidth: PrintWidth): string {
  const { viewBox, body, width, height } = pictureOf(figure, printWidth)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="${viewBox}" role="img">`,
    `<title>${escapeXml(figure.title)}</title>`,
    `<desc>${escapeXml(captionOf(figure))}</desc>`,
    `<metadata id="study">${escapeXml(provenance)}</metadata>${body}</svg>\n`,
  ].join('\n')
}
