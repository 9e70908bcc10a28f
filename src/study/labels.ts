import { METHOD_PARAMETERS, resolveMethod, type Method } from '../model/method.ts'
import type { Parameter, ParameterValue } from '../model/parameter.ts'
import { readable } from '../model/validation.ts'
import { methodAt, sweptNames } from './plan.ts'
import type { Study } from './schema.ts'

/** A value in words, without its unit. */
export function valueLabel(parameter: Parameter, value: ParameterValue): string {
  if (value === null) return 'default'
  if (value === 0 && parameter.zeroMeans) return parameter.zeroMeans
  if (parameter.kind === 'choice') return parameter.choices[String(value)].label
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  if (Array.isArray(value))
    return value.map((entry) => (Array.isArray(entry) ? `(${entry.join(', ')})` : entry)).join(' ')
  if (typeof value === 'object')
    return (
      Object.entries(value)
        .map(([name, own]) => `${name} = ${JSON.stringify(own)}`)
        .join(', ') || 'none'
    )
  if (typeof value === 'number' && Math.abs(value) >= 1e12 && value % 1e9 === 0) return readable(value)
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value)
}

function optionLabel(name: keyof Method, method: Method): string {
  if (name === 'phaseBits') return method.phaseBits ? `${method.phaseBits}-bit phases` : 'continuous phases'
  if (name === 'bound') return method.bound ? 'certified' : 'not certified'
  const parameter: Parameter = METHOD_PARAMETERS[name]
  const value = valueLabel(parameter, method[name])
  return parameter.kind === 'choice' || parameter.kind === 'own' ? value : `${parameter.label.toLowerCase()} ${value}`
}

/** A distinct name for each method of a study: its own label, or its scheme and whatever sets it apart from any `among`. */
export function methodLabels(study: Study, among: Study[] = [study]): string[] {
  const methods = study.methods.map((_, index) => methodAt(study, 0, index))
  const solved = among.flatMap((each) =>
    each.methods.flatMap(({ imported }, index) => (imported ? [] : methodAt(each, 0, index))),
  )
  const labels = methods.map((method, index) => {
    const written = study.methods[index]
    const usual = resolveMethod({ scheme: method.scheme, method: method.method })
    const setsApart = (name: keyof Method): boolean => {
      if (sweptNames(study).includes(name)) return written[name] !== undefined
      if (name === 'scheme') return true
      if (method.program && (name === 'program' || name === 'method')) return name === 'program'
      if (name === 'settings')
        return (
          solved.some(
            (other) =>
              other.program === method.program && JSON.stringify(other.settings) !== JSON.stringify(method.settings),
          ) && !!method.settings
        )
      if (name === 'surface' || name === 'method') return solved.some((other) => other[name] !== method[name])
      return method[name] !== usual[name] && solved.some((other) => other[name] !== method[name])
    }
    const names = (Object.keys(METHOD_PARAMETERS) as (keyof Method)[]).filter(setsApart)
    return written.label ?? (names.map((name) => optionLabel(name, method)).join(', ') || `Method ${index + 1}`)
  })
  return labels.map((label, index) => (labels.indexOf(label) === index ? label : `${label} (${index + 1})`))
}

export function importedLabels(study: Study): string[] {
  return methodLabels(study).filter((_, method) => study.methods[method].imported)
}
