import type { Scene } from '../../charts/layout/scene.ts'
import { svgOf } from '../../charts/layout/svg.ts'

export const DOTS_AN_INCH = 600

/** Only a page can draw one, from the same SVG that is exported. */
export async function pngOf(scene: Scene): Promise<Uint8Array> {
  const picture = new Image()
  picture.src = `data:image/svg+xml,${encodeURIComponent(svgOf(scene, '').toWellFormed())}`
  await picture.decode()
  const [width, height] = [scene.look.width, scene.height].map((points) => Math.round((points * DOTS_AN_INCH) / 72))
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.drawImage(picture, 0, 0, width, height)
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}
