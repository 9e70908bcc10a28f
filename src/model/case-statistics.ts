/** What a case carries so that a statistical or robust design draws the same samples as in its study. */
import { drawUsers, placeListeners } from './draw.ts'
import { refuse } from './input-error.ts'
import { stated } from './parameter.ts'
import type { Problem, Statistics } from './problem.ts'
import { scenarioFaults } from './scenario-faults.ts'
import { DEFAULT_SCENARIO, DRAWING_PARAMETERS, type Scenario } from './scenario.ts'

interface Written {
  scenario?: Partial<Scenario>
  directPowers?: number[]
}

/** The sizes are left to the case's own arrays. Defaults are written too, so that a program need not know them. */
export function writeStatistics({ csiError, drawnFrom, directPowers }: Statistics = { csiError: 0 }): Written {
  const drawing = Object.entries(drawnFrom ?? {}).filter(
    ([name, value]) => DRAWING_PARAMETERS.includes(name) && value !== null,
  )
  return { scenario: { ...Object.fromEntries(drawing), ...(csiError > 0 && { csiError }) }, directPowers }
}

/** The scenario that drew a case, if it gives one that fits its receivers. Only such a scenario has a layout. */
function drawnFromOf(problem: Problem, given: Partial<Scenario>): Scenario | undefined {
  const { sides, subchannels, antennas, userAntennas = 1, elements, origin, listeners, channel } = problem
  if (!given.layout || !origin) return undefined
  const sizes = { users: sides.length, subchannels, antennas, userAntennas, elements }
  const scenario = { ...DEFAULT_SCENARIO, ...stated(given), ...sizes }
  if (scenarioFaults(scenario).length > 0 || scenario.directLink !== !!channel.direct) return undefined
  const [users, others] = [drawUsers, placeListeners].map((place) => place(scenario, origin.seed, origin.trial))
  const fits = (placed: typeof users, wanted: string[]): boolean =>
    placed.map(({ side }) => side).join() === wanted.join()
  // A program's case leaves out the listeners that its formulas do not name.
  return fits(users, sides) && (!listeners || fits(others, listeners.sides)) ? scenario : undefined
}

export function readStatistics(problem: Problem, { scenario = {}, directPowers }: Written): Statistics | undefined {
  const links = (problem.channel.direct?.re.length ?? 0) + (problem.listeners?.channel.direct?.re.length ?? 0)
  if (directPowers && directPowers.length < links)
    refuse('directPowers', `has ${directPowers.length} powers for ${links} direct links. Give one for each`)
  const [drawnFrom, csiError = 0] = [drawnFromOf(problem, scenario), scenario.csiError]
  if (!drawnFrom && csiError === 0) return undefined
  return { csiError, ...(drawnFrom && { drawnFrom }), ...(directPowers && { directPowers }) }
}
