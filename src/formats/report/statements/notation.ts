/** The pieces of which the equations of signals are made. They are no more general than the report needs. */
import { tex } from '../prose.ts'
import type { Setting } from '../setting.ts'

/** With one antenna and one signal a user, powers say everything. */
export const hasBeams = ({ inReport }: Setting): boolean => inReport.antennas || inReport.otherBeams

/** G, f and d as the report's antennas make them: scalars, vectors or matrices. */
export function linksOf({ inReport }: Setting): Record<'g' | 'f' | 'd' | 'h', string> {
  if (inReport.userAntennas) return { g: tex`\mathbf{G}`, f: tex`\mathbf{F}`, d: tex`\mathbf{D}`, h: tex`\mathbf{H}` }
  if (inReport.antennas) return { g: tex`\mathbf{G}`, f: tex`\mathbf{f}`, d: tex`\mathbf{d}`, h: tex`\mathbf{h}` }
  return { g: tex`\mathbf{g}`, f: tex`\mathbf{f}`, d: 'd', h: 'h' }
}

/** The channel of a receiver that has one antenna. */
export const rowOf = ({ inReport }: Setting, receiver: string): string =>
  inReport.antennas || inReport.userAntennas ? tex`\mathbf{h}_{${receiver}}` : `h_{${receiver}}`

/** What a receiver hears of a stream: a power or, with several antennas, a covariance. */
export function heard(setting: Setting, receiver: string, stream: string): string {
  if (setting.inStudy.userAntennas) return tex`\mathbf{S}_{${receiver},${stream}}`
  const row = rowOf(setting, receiver)
  return hasBeams(setting) ? tex`|${row}\mathbf{w}_{${stream}}|^2` : `p_{${stream}}|${row}|^2`
}

export interface Decoding {
  receiver: string
  stream: string
  /** The terms that disturb it besides the noise. */
  interference?: string[]
  /** Its share of the time. Powers are averaged over all of the time, so the noise counts only for that share. */
  time?: string
}

export function sinrOf(setting: Setting, { receiver, stream, interference = [], time = '' }: Decoding): string {
  return tex`\frac{${heard(setting, receiver, stream)}}{${[...interference, tex`${time}\sigma^2`].join(' + ')}}`
}

/** The lines of `before`, followed by the rate of a decoding. */
export function rateLines(setting: Setting, before: string, decoding: Decoding): string[] {
  const { receiver, stream, interference = [], time = '' } = decoding
  if (!setting.inStudy.userAntennas) return [tex`${before} ${time}\log_2\left(1 + ${sinrOf(setting, decoding)}\right)`]
  return [
    tex`${before} ${time}\log_2\det\left(\mathbf{I} + \mathbf{C}_{${receiver}}^{-1}${heard(setting, receiver, stream)}\right),`,
    tex`\mathbf{C}_{${receiver}} = ${[...interference, tex`${time}\sigma^2\mathbf{I}`].join(' + ')}`,
  ]
}

/** The power of all beams through a matrix, whose index `k` stands for the sub-channel. */
export function overAllBeams(setting: Setting, through: (k: string) => string): string {
  const several = setting.inStudy.subchannels
  if (!hasBeams(setting))
    return several
      ? tex`\sum_{k} \sum_{i\in\mathcal{G}_k} p_i\|${through('k')}\|^2`
      : tex`\sum_{i} p_i\|${through('')}\|^2`
  return several
    ? tex`\sum_{k} \sum_{\mathbf{w}\in\mathcal{W}_k} \|${through('k')}\mathbf{w}\|^2`
    : tex`\sum_{\mathbf{w}\in\mathcal{W}} \|${through('')}\mathbf{w}\|^2`
}
