// What a method is, in words. Legends, Settings, Compare, search and the report all read `describeMethod`.
import { METHOD_PARAMETERS, resolveMethod, type Method } from '../model/method.ts'
import type { Parameter, ParameterValue } from '../model/parameter.ts'
import type { ReceiverEntry } from '../model/receivers.ts'
import { SURFACES } from '../model/surfaces.ts'
import { toDecibels } from '../model/units.ts'
import { readable } from '../model/validation.ts'
import { methodAt, sweptNames, sweptValues } from './plan.ts'
import { askedRanges } from './questions/schema.ts'
import { setLabel } from './receiver-words.ts'
import type { Study } from './schema.ts'

const rounded = (value: number): number => Number(value.toPrecision(6))

/** A value in words, without its unit. */
export function valueLabel(parameter: Parameter, value: ParameterValue): string {
  if (value === null) return parameter.emptyMeans ?? 'default'
  if (parameter.kind === 'number' && value === parameter.max && parameter.mostMeans) return parameter.mostMeans
  if (value === 0 && parameter.zeroMeans) return parameter.zeroMeans
  if (parameter.kind === 'choice') return parameter.choices[String(value)].label
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  if (parameter.kind === 'formula') return [value].flat().join(' and ') || 'nothing'
  if (parameter.kind === 'receivers') return (value as ReceiverEntry[]).map(setLabel).join('; ') || 'none'
  if (Array.isArray(value))
    return value.map((entry) => (Array.isArray(entry) ? `(${entry.join(', ')})` : entry)).join(' ')
  if (typeof value === 'object')
    return (
      Object.entries(value)
        .map(([name, own]) => `${name} = ${JSON.stringify(own)}`)
        .join(', ') || 'none'
    )
  if (typeof value === 'number' && Math.abs(value) >= 1e12 && value % 1e9 === 0) return readable(value)
  return String(typeof value === 'number' && !Number.isInteger(value) ? rounded(value) : value)
}

/** What an element is, in the words of papers. */
const ELEMENT_PHRASES: Partial<Record<keyof Method, (value: number) => string>> = {
  activeShare: (share) => `active (${rounded(100 * share)}% of the power)`,
  activeNoiseW: (watts) => `amplifier noise ${Number(toDecibels(1000 * watts).toFixed(2))} dBm`,
  activeGainDb: (decibels) => `gain limit ${rounded(decibels)} dB`,
  groupSize: (size) => (size > 1 ? `blocks of ${size}` : 'diagonal'),
  leastAmplitude: (least) => `lossy (least amplitude ${rounded(least)})`,
}

const COUNTED: Partial<Record<string, string>> = { clusters: 'cluster', samples: 'design sample' }

/** Such as "2 clusters", for a parameter that reads best after its number. */
export function countPhrase(name: string, value: ParameterValue): string | undefined {
  return typeof value === 'number' && COUNTED[name] ? `${value} ${COUNTED[name]}${value === 1 ? '' : 's'}` : undefined
}

/** Such as "conventional" or "2-bit phases". Released labels are made of these, so none may be reworded. */
export function optionPhrase(name: keyof Method, value: ParameterValue): string {
  if (name === 'phaseBits') return value ? `${Number(value)}-bit phases` : 'continuous phases'
  if (name === 'bound') return value ? 'certified' : 'not certified'
  if (name === 'extraBeams') return value ? 'extra beams' : 'no extra beams'
  if (name === 'equalPower') return value ? 'equal power' : 'optimised powers'
  if (name === 'idealDesign') return value ? 'designed as ideal' : 'designed as it is'
  const count = countPhrase(name, value)
  if (count) return count
  const parameter: Parameter = METHOD_PARAMETERS[name]
  const text = valueLabel(parameter, value)
  if (text === parameter.emptyMeans || text === parameter.mostMeans) return text
  if (typeof value === 'number' && ELEMENT_PHRASES[name]) return ELEMENT_PHRASES[name](value)
  return parameter.kind === 'choice' || parameter.kind === 'own' ? text : `${parameter.label.toLowerCase()} ${text}`
}

export interface DescribedOption {
  name: keyof Method
  /** As it is solved at the study's first point. */
  value: ParameterValue
  phrase: string
  /** The study moves it from point to point, and `values` are those that it takes. Otherwise they are `value` alone. */
  swept: boolean
  values: ParameterValue[]
  /** It is what a reader assumes when nothing is said. No scheme is. */
  usual: boolean
}

/** Every declared option of a method, resolved, in the order of their declaration. */
export function describeMethod(study: Study, index: number): DescribedOption[] {
  const [method, written] = [methodAt(study, 0, index), study.methods[index]]
  const usual = resolveMethod({ scheme: method.scheme, method: method.method })
  const moved = [...sweptNames(study), ...askedRanges(study).map(([name]) => name)]
  return (Object.keys(METHOD_PARAMETERS) as (keyof Method)[]).map((name) => {
    const [value, swept] = [method[name], moved.includes(name) && written[name] === undefined]
    return {
      name,
      value,
      phrase: optionPhrase(name, value),
      swept,
      values: (swept && sweptValues(study, name)) || [value],
      usual: name !== 'scheme' && value === (name === 'method' ? METHOD_PARAMETERS.method.default : usual[name]),
    }
  })
}

export interface NamedMethod {
  label: string
  options: DescribedOption[]
  /** The options that its label already states. A program's name stands for its optimiser too. */
  named: (keyof Method)[]
}

const isSame = (one: ParameterValue, other: ParameterValue): boolean => JSON.stringify(one) === JSON.stringify(other)

const KINDS = ['activeShare', 'groupSize', 'leastAmplitude'] as const
const kindOf = (method: Method): keyof Method | undefined =>
  KINDS.find((name) => method[name] !== METHOD_PARAMETERS[name].default)

/** Plain elements are named by one word, against the first other kind beside them: passive, diagonal or lossless. */
function plainBy(method: Method, others: Method[]): keyof Method | undefined {
  if (kindOf(method) || !SURFACES[method.surface].hasVariants) return undefined
  return KINDS.find((name) => others.some((other) => kindOf(other) === name))
}

/** A distinct name for each method of a study: its own label, or its scheme and whatever sets it apart from any `among`. */
export function namedMethods(study: Study, among: Study[] = [study]): NamedMethod[] {
  const solved = among.flatMap((each) =>
    each.methods.flatMap(({ imported }, index) => (imported ? [] : methodAt(each, 0, index))),
  )
  const methods = study.methods.map(({ label }, index): NamedMethod => {
    const options = describeMethod(study, index)
    if (label !== undefined) return { label, options, named: [] }
    const program = options.find(({ name }) => name === 'program')?.value
    const plain = plainBy(methodAt(study, 0, index), solved)
    const setsApart = ({ name, value, usual }: DescribedOption): boolean => {
      if (sweptNames(study).includes(name)) return study.methods[index][name] !== undefined
      if (name === 'scheme' || name === plain) return true
      if (program && (name === 'program' || name === 'method')) return name === 'program'
      if (name === 'settings')
        return !usual && solved.some((other) => other.program === program && !isSame(other.settings, value))
      return (!usual || name === 'surface' || name === 'method') && solved.some((other) => !isSame(other[name], value))
    }
    const said = options.filter(setsApart)
    return {
      label: said.map(({ phrase }) => phrase).join(', ') || `Method ${index + 1}`,
      options,
      named: [...said.map(({ name }) => name), ...(program ? (['method'] as const) : [])],
    }
  })
  const labels = methods.map(({ label }) => label)
  return methods.map((method, index) =>
    labels.indexOf(method.label) === index ? method : { ...method, label: `${method.label} (${index + 1})` },
  )
}

export const methodLabels = (study: Study, among?: Study[]): string[] =>
  namedMethods(study, among).map(({ label }) => label)

/** Each method's label, and what is unusual in it that the label leaves unsaid, such as an option that all share. */
export function methodSummaries(study: Study): { label: string; unsaid: string; text: string }[] {
  return namedMethods(study).map(({ label, options, named }, index) => {
    const left = options.filter(({ name, swept, usual }) => !swept && !usual && !named.includes(name))
    // Imported solutions were not solved here, so only what was stated of them is known.
    const written = study.methods[index]
    const known = left.filter(({ name }) => !written.imported || written[name] !== undefined)
    const unsaid = known.map(({ phrase }) => phrase).join(', ')
    return { label, unsaid, text: unsaid && unsaid !== label ? `${label} (${unsaid})` : label }
  })
}

export function importedLabels(study: Study): string[] {
  return methodLabels(study).filter((_, method) => study.methods[method].imported)
}
