import type { Method } from './method.ts'
import { SURFACES } from './surfaces.ts'

export interface PlainDesign {
  reason: string
  /** What would set it apart, as a sentence without its full stop. */
  fix: string
}

/** Why a statistical or robust design gives just what full knowledge does. What a program does is its own affair. */
export function whyPlainDesign(
  { knowledge, method, surface, objective }: Pick<Method, 'knowledge' | 'method' | 'surface' | 'objective'>,
  imperfectCsi: boolean,
): PlainDesign | undefined {
  if (method === 'program') return undefined
  if (knowledge === 'statistical' && !SURFACES[surface].optimised) {
    const reason = SURFACES[surface].present ? 'a random surface is not designed' : 'there is no surface to design'
    return { reason, fix: 'Use a surface that is optimised, such as STAR' }
  }
  if (knowledge !== 'robust') return undefined
  if (objective === 'least-power') {
    const fix = 'To guard the minimum rates against the error, give it a margin on them (rateMargin)'
    return { reason: 'the least power is sought, which is the same on every channel', fix }
  }
  if (imperfectCsi) return undefined
  return { reason: 'the channel is known without error', fix: 'Set a channel estimation error (csiError) above 0' }
}
