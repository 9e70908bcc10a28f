// Options of a method that are legal, but change nothing in this study.
import { METHOD_PARAMETERS, type Method } from '../../model/method.ts'
import type { Applies } from '../../model/parameter.ts'
import { whyPlainDesign } from '../../model/plain-design.ts'
import { oneLine } from '../../sentences/words.ts'
import type { Caution } from '../../study/cautions/caution.ts'
import { methodLabels } from '../../study/labels.ts'
import { isMethodOption, sweptNames } from '../../study/plan.ts'
import type { Study } from '../../study/schema.ts'
import { examinedPoints, pointReader, type Point } from './points.ts'

const DESIGNS = { statistical: 'statistical design', robust: 'robust design' }

/** A design that differs from the plain one at any point is worth its curve, as in a sweep of the error from 0. */
function plainDesigns(study: Study, points: Point[]): Caution[] {
  const labels = methodLabels(study)
  const found = study.methods.flatMap(({ imported, knowledge: own }, index) =>
    (imported ? [] : Object.entries(DESIGNS)).flatMap(([knowledge, design]) => {
      const causes = points
        .filter(({ methods }) => methods[index].knowledge === knowledge)
        .map(({ methods, scenario }) => whyPlainDesign(methods[index], scenario.csiError > 0))
      const path = own ? `methods[${index}].knowledge` : 'sweep.knowledge'
      return causes[0] && causes.every(Boolean) ? { ...causes[0], design, path, label: labels[index] } : []
    }),
  )
  return [...Map.groupBy(found, ({ reason }) => reason).values()].map((same): Caution => {
    const [{ design, reason, fix, path }] = same
    const whose = same.map(({ label }) => `“${oneLine(label)}”`).join(', ')
    const message = `The ${design} of ${whose} gives the same results as full knowledge, since ${reason}. ${fix}, or use full knowledge.`
    return { kind: 'idle-setting', path, message }
  })
}

/** Such a sweep draws a flat line. It is not refused, since stored studies have them. */
function idleSweeps(study: Study, points: Point[]): Caution[] {
  return sweptNames(study)
    .filter(isMethodOption)
    .flatMap((name): Caution[] => {
      const { unusedBy, label }: Pick<Applies<never, Method>, 'unusedBy'> & { label: string } = METHOD_PARAMETERS[name]
      const reasons = points.flatMap(({ methods }) => methods.map((method) => unusedBy?.(method)))
      if (!reasons[0] || !reasons.every(Boolean)) return []
      const message = `The sweep of “${label}” has no effect, since ${reasons[0]}. Change the methods, or sweep something else.`
      return [{ kind: 'idle-setting', path: `sweep.${name}`, message }]
    })
}

export function methodCautions(study: Study): Caution[] {
  const isDesigned = study.methods.some(({ knowledge = 'full' }) => knowledge !== 'full')
  if (!isDesigned && !sweptNames(study).some(isMethodOption)) return []
  const points = examinedPoints(study).map(pointReader(study))
  return [...plainDesigns(study, points), ...idleSweeps(study, points)]
}
