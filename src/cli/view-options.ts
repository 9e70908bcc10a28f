import { InvalidArgumentError, Option } from 'commander'
import { InputError } from '../model/input-error.ts'
import { stated } from '../model/parameter.ts'
import { validated } from '../model/validation.ts'
import { VIEW_PARAMETERS, viewSchema, type View } from '../study/view.ts'
import { flagOf, parameterOptions, parameterValues, wholeNumber } from './options.ts'

export interface ViewOptions {
  x?: string
  y?: string
  at?: Record<string, unknown>
  methods?: number[]
}

function addSetting(text: string, settings?: Record<string, unknown>): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? []
  if (!name) throw new InvalidArgumentError('It must be NAME=VALUE, such as elements=20.')
  try {
    return { ...settings, [name]: JSON.parse(value) }
  } catch {
    return { ...settings, [name]: value }
  }
}

/** The flags that choose a chart. */
export function viewOptions(): Option[] {
  return [
    ...parameterOptions(VIEW_PARAMETERS),
    new Option('--x <name>', 'The swept parameter along the horizontal axis'),
    new Option('--y <name>', 'The heat map’s second swept parameter'),
    new Option('--at <name=value>', 'Holds a swept parameter at one value. It can be repeated').argParser(addSetting),
    new Option('--methods <numbers>', 'The methods to show, from 0, such as 0,2').argParser((text) =>
      text.split(',').map((method) => wholeNumber(0, 9999)(method.trim())),
    ),
  ]
}

/** Only what was given, so that the rest follows the study's own chart. */
export function viewOf(options: ViewOptions): View {
  const { x, y, at, methods } = options
  try {
    return validated(viewSchema, { ...parameterValues(VIEW_PARAMETERS, options), ...stated({ x, y, at, methods }) })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.faults.map(({ path, message }) => ({ path: flagOf(path.split('.')[0]), message })))
  }
}
