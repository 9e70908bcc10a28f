// How a sweep of a parameter begins.
import { stated, type Parameter, type ParameterValue } from '../../model/parameter.ts'
import { givenValue, isMethodOption } from '../../study/plan.ts'
import type { NumericName } from '../../study/questions/schema.ts'
import { SWEEPABLE, type Study, type SweptName } from '../../study/schema.ts'
import { presentValue } from '../question/ranges.ts'
import { changed, type DraftState } from './draft-state.ts'
import { sweptChoices } from './movable.ts'

const distinct = <Value>(values: Value[]): Value[] => [
  ...new Map(values.map((value) => [JSON.stringify(value), value])).values(),
]

/** The present value with one other, where the values can be listed, and last the present value alone. */
function firstValues(name: SweptName, study: Study): ParameterValue[][] {
  if (name === 'settings') return [[{ split: 0.3 }, { split: 0.5 }, { split: 0.7 }]]
  const parameter: Parameter = SWEEPABLE[name]
  if (parameter.kind === 'number') return [[presentValue(name as NumericName, study)]]
  const present = isMethodOption(name) ? parameter.default : givenValue(study, name)
  const others = sweptChoices(name, study).filter((choice) => choice !== present)
  return [...others.map((other) => [present, other]), [present]]
}

/** The ways to begin a sweep, the most useful first. */
export function firstSweeps(state: DraftState, name: SweptName): DraftState[] {
  const { study } = state
  const sweeping = (values: ParameterValue[], methods = study.methods): DraftState =>
    changed(state, { sweep: { ...study.sweep, [name]: values }, methods })
  const own = isMethodOption(name) && name !== 'settings' ? study.methods.map((method) => method[name]) : []
  if (own.length === 0 || own.includes(undefined)) return firstValues(name, study).map((values) => sweeping(values))
  // A sweep reaches no method that sets the option itself, so they hand their values over to it.
  const methods = distinct(study.methods.map((method) => stated({ ...method, [name]: undefined })))
  return [sweeping(distinct(own as ParameterValue[]), methods)]
}
