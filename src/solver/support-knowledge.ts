/** What a design from statistics, or one that is robust to an error, needs of the method and the channels. */
import { needsHops, type Method } from '../model/method.ts'
import type { Rule } from './engines.ts'

export interface Knowable {
  imperfectCsi: boolean
  /** Of a study: its channels come from a file, so any link may be zero. */
  imported?: boolean
  /** Of a case: it does not say how its channels were drawn, or how large its estimate's error is. */
  lacks?: { statistics: boolean; error: boolean }
}

export function knowledgeRules(method: Method, { imperfectCsi, imported, lacks }: Knowable): Rule[] {
  const { knowledge, order } = method
  // A program is trusted to keep to what it says that it knows.
  if (knowledge === 'full' || method.method === 'program') return []
  const isStatistical = knowledge === 'statistical'
  const redraw = 'Take the case from "starris draw", of a study that has such a method'
  return [
    [
      'knowledge',
      method.method !== 'joint',
      `only the method joint has a ${knowledge} design. Use that, or leave it out`,
    ],
    [
      'knowledge',
      isStatistical && !!imported,
      'a statistical design draws from the model of the fading, which imported channels have not. Draw the channels, or leave it out',
    ],
    [
      'knowledge',
      isStatistical && !imported && !!lacks?.statistics,
      `a statistical design needs the "scenario", "seed" and "trial" that the channels were drawn from. ${redraw}`,
    ],
    [
      'knowledge',
      isStatistical && needsHops(method),
      'a statistical design is built for passive, diagonal surfaces only. Leave it out, or leave out activeShare and groupSize',
    ],
    [
      'knowledge',
      !isStatistical && imperfectCsi && !!lacks?.error,
      `a robust design needs the size of the estimate’s error, as csiError in "scenario". ${redraw}`,
    ],
    [
      'order',
      !['free', 'exhaustive', 'given'].includes(order),
      `the order ${order} is chosen for a surface that follows the trial’s channel, so it cannot go with a ${knowledge} design. Leave it out`,
    ],
    ['bound', method.bound, `the bound does not cover a ${knowledge} design. Turn it off`],
  ]
}
