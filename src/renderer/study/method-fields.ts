// Which of a method's options are worth showing: those that could change it, in the scenario that it has.
import { METHOD_PARAMETERS, type Method } from '../../model/method.ts'
import type { Parameter, ParameterValue } from '../../model/parameter.ts'
import { engineOf } from '../../solver/engines.ts'
import type { Conditions } from '../../solver/support.ts'
import { choicesOf } from '../../charts/study-words.ts'
import { applies, isPossible } from './method-choices.ts'

type Option = keyof Method

const IDLE: Partial<Record<Option, (method: Method, conditions: Conditions[]) => boolean>> = {
  assignment: (_, conditions) => conditions.every(({ subchannels }) => subchannels === 1),
  phaseBits: ({ surface, method }) => surface === 'none' || (method !== 'joint' && method !== 'program'),
  tolerance: ({ method }) => method === 'joint' || method === 'program',
  transmitEnergy: ({ surface, method }) => method === 'paper' || (surface !== 'star' && surface !== 'random'),
  strongShare: ({ scheme, method }) => scheme !== 'noma' || method !== 'joint',
  rateMargin: (_, conditions) => conditions.every(({ imperfectCsi }) => !imperfectCsi),
  starts: (method, conditions) =>
    method.method !== 'joint' || conditions.every((each) => engineOf(method, each) !== 'beams'),
  reading: ({ method }) => method !== 'paper',
}

/** The values on offer for an option that has a list of them. The present one always is. */
function valuesOffered(name: Option, method: Method, conditions: Conditions[]): ParameterValue[] {
  const kind = { scheme: method.scheme, method: method.method, surface: method.surface }
  return choicesOf(METHOD_PARAMETERS[name]).filter(
    (value) =>
      value === method[name] ||
      (name in kind ? applies({ [name]: value }, conditions) : isPossible({ ...kind, [name]: value }, conditions)),
  )
}

export function hasBearing(name: Option, method: Method, conditions: Conditions[]): boolean {
  const parameter: Parameter = METHOD_PARAMETERS[name]
  if (parameter.kind === 'own') return name === 'settings' && method.method === 'program'
  if (IDLE[name]?.(method, conditions)) return false
  return parameter.kind === 'number' || valuesOffered(name, method, conditions).length > 1
}
