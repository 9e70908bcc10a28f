// What a sweep or a question is offered to move: only what some method of the study would feel.
import { choicesOf } from '../../sentences/study-words.ts'
import { METHOD_PARAMETERS, type Method, type Use } from '../../model/method.ts'
import type { Applies, Parameter, ParameterValue } from '../../model/parameter.ts'
import { hasEffect } from '../../study/effect.ts'
import { isMethodOption, methodAt, pointCount, pointValues, withOnePoint } from '../../study/plan.ts'
import { conditionsAt } from '../../study/point-faults.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import { SWEEPABLE, type Study, type SweptName } from '../../study/schema.ts'
import { isChoiceOffered, usesOf } from './method-choices.ts'

/** Each method at the ends of the sweep and of a question's ranges, and under each swept choice. */
function usesIn(study: Study): (Use & Method)[] {
  const [first, last] = [0, pointCount(study) - 1].map((point) => pointValues(study, point))
  const choices = Object.entries(study.sweep).filter(([name]) => choicesOf(SWEEPABLE[name as SweptName]).length > 0)
  const others = [...choices, ...askedRanges(study)].flatMap(([name, values]) =>
    values.map((value) => ({ ...first, [name]: value })),
  )
  return [first, last, ...others].flatMap((values) => {
    const point = withOnePoint(study, values)
    return study.methods.flatMap((_, method) => usesOf(methodAt(point, 0, method), [conditionsAt(point, 0)]))
  })
}

/** A test of parameters, for one study. What a method would refuse is still offered, and then says why. */
export function movableIn(study: Study): (name: SweptName) => boolean {
  const uses = usesIn(study)
  return (name) => {
    if (!isMethodOption(name)) return hasEffect(name, study)
    const { unusedBy, offered }: Parameter & Applies<Use, Method> = METHOD_PARAMETERS[name]
    return uses.some((use) => !unusedBy?.(use) && (offered?.(use) ?? true))
  }
}

/** The values that a sweep of a choice is offered. Those that it has always are. */
export function sweptChoices(name: SweptName, study: Study): ParameterValue[] {
  const choices = choicesOf(SWEEPABLE[name])
  if (!isMethodOption(name) || choices.length === 0) return choices
  const uses = usesIn(study)
  return choices.filter((value) => study.sweep[name]?.includes(value) || isChoiceOffered(name, value, uses))
}
