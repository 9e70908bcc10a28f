/** What a design from statistics, or one that is robust to an error, needs of the method and the channels. */
import { wholeEntries } from '../model/block-forms.ts'
import type { Scope } from '../model/formulas/formula.ts'
import { counted, LIMITS } from '../model/limits.ts'
import type { Method } from '../model/method.ts'
import { isPapersOrder, type Rule } from './engines.ts'

const MOST_ENTRIES = counted(LIMITS.matrixEntries)

export interface Knowable {
  scope: Scope
  imperfectCsi: boolean
  /** Of a study: its channels come from a file, so any link may be zero. */
  imported?: boolean
  /** Of a case: it does not say how its channels were drawn, or how large its estimate's error is. */
  lacks?: { statistics: boolean; error: boolean }
}

export function knowledgeRules(method: Method, { imperfectCsi, imported, lacks, scope }: Knowable): Rule[] {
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
      'groupSize',
      isStatistical && method.groupSize > 1 && wholeEntries(scope.values.elements, method) > LIMITS.matrixEntries,
      `a statistical design fixes each block’s whole matrix, and these would pass the limit of ${MOST_ENTRIES} entries. Use smaller blocks or fewer elements`,
    ],
    [
      'knowledge',
      !isStatistical && imperfectCsi && !!lacks?.error,
      `a robust design needs the size of the estimate’s error, as csiError in "scenario". ${redraw}`,
    ],
    [
      'order',
      isPapersOrder(order),
      `the order ${order} is chosen for a surface that follows the trial’s channel, so it cannot go with a ${knowledge} design. Leave it out`,
    ],
    ['bound', method.bound, `the bound does not cover a ${knowledge} design. Turn it off`],
  ]
}
