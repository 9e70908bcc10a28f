// A program's settings as people type them: `split = 0.5, steps = 20`, or JSON.

import { type Settings, number } from '../model/parameter.ts'
import { readValues, type Reading } from './typed-values.ts'

const fault = (message: string): Reading<never> => ({ kind: 'fault', message })
const SETTING = /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*[=:]\s*(.+?)\s*$/u
const AMOUNT = number({ label: 'Setting', help: '', group: 'Method', min: -1e300, max: 1e300, default: 0 })

function jsonOr(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return /^[-+]?\.?\d/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text
  }
}

const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function readSettings(text: string): Reading<Settings | null> {
  if (!text.trim()) return { kind: 'value', value: null }
  if (text.trim().startsWith('{')) {
    const value = jsonOr(text)
    return isSettings(value)
      ? { kind: 'value', value }
      : fault('That is no JSON object. Check its quotes, commas and braces.')
  }
  const pairs = text
    .split(/[,;](?![^[]*\])/)
    .filter((part) => part.trim())
    .map((part) => SETTING.exec(part))
  if (pairs.includes(null)) return fault('Type each as a name and a value, such as split = 0.5, steps = 20.')
  return {
    kind: 'value',
    value: Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], jsonOr(pair[2])]] : []))),
  }
}

export function writeSettings(settings: Settings | null): string {
  const text = Object.entries(settings ?? {})
    .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
    .join(', ')
  const again = readSettings(text)
  return !text || JSON.stringify(again.kind === 'value' && again.value) === JSON.stringify(settings)
    ? text
    : JSON.stringify(settings)
}

/** One setting with its values, such as `split = 0.2:0.2:0.8`, or a JSON list of objects. */
export function readSweptSettings(text: string): Reading<Settings[]> {
  const [given, [, name, values] = []] = [jsonOr(text), SETTING.exec(text) ?? undefined]
  if (Array.isArray(given) && given.length > 0 && given.every(isSettings)) return { kind: 'value', value: given }
  if (!name || !values) return fault('Type a name and its values, such as split = 0.2, 0.5, 0.8.')
  const reading = readValues(AMOUNT, values)
  if (reading.kind === 'question')
    return { ...reading, answers: reading.answers.map((answer) => ({ ...answer, text: `${name} = ${answer.text}` })) }
  return reading.kind === 'value'
    ? { kind: 'value', value: reading.value.map((value) => ({ [name]: value })) }
    : reading
}

export function writeSweptSettings(all: (Settings | null)[]): string {
  const [name, ...others] = new Set(all.flatMap((settings) => Object.keys(settings ?? {})))
  const plain = others.length === 0 && all.every((settings) => typeof settings?.[name] === 'number')
  return plain ? `${name} = ${all.map((settings) => settings?.[name]).join(', ')}` : JSON.stringify(all)
}
