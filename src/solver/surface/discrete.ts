import type { Hardware } from '../../model/check-surface.ts'
import { better, PURPOSE, type Candidate, type Task } from '../task.ts'
import { ElementSearch } from './element-search.ts'
import { alongPattern, CIRCLES, ONE_SIDED, SPHERES, type Geometry } from './geometry.ts'
import { roundSurface } from './rounding.ts'

const MOST_ROUNDS = 20
const ROUNDINGS = 8

/** The smooth set through the workspace's surface in which its listed choices stay as they are. */
function freeze({ workspace: { surface, pattern, links } }: Task, hardware: Hardware): Geometry {
  const { stride } = links
  for (let side = 0; side < 4 * stride; side += 2 * stride) {
    for (let re = side, im = side + stride; re < side + stride; re++, im++) {
      const amplitude = Math.sqrt(surface[re] * surface[re] + surface[im] * surface[im])
      const on = amplitude > 1e-100
      pattern[re] = !on ? 0 : hardware.phaseBits ? surface[re] / amplitude : 1
      pattern[im] = !on ? 0 : hardware.phaseBits ? surface[im] / amplitude : 1
    }
  }
  return hardware.phaseBits ? alongPattern(hardware.surface === 'time-switching' ? CIRCLES : SPHERES) : ONE_SIDED
}

/**
 * Turns an optimum of the smooth set into a surface that the hardware can set. Each of several roundings is improved
 * by changing one element at a time, in turn with an ascent on whatever stays continuous.
 */
export function realise(task: Task, smooth: Candidate, roundings = ROUNDINGS): Candidate {
  const { workspace, ascent, objective } = task
  const hardware = task.surfaces.discrete
  if (!hardware) return smooth
  const smoothPattern = workspace.pattern.slice()
  const search = new ElementSearch(task, hardware)
  let best: Candidate | undefined
  task.seat(smooth.seating)
  for (let attempt = 0; attempt < roundings; attempt++) {
    workspace.load(smooth.surface)
    roundSurface(workspace, hardware, attempt === 0 ? undefined : task.random(PURPOSE.rounding).child(attempt))
    const trace: number[] = []
    do trace.push(ascent.climb(objective, freeze(task, hardware), { tolerance: 1e-7 }))
    while (trace.length < MOST_ROUNDS && search.sweep())
    const value = objective.value(workspace.measureGains(), workspace.slopes)
    best = better(best, { ...task.capture(value), trace })
  }
  workspace.pattern.set(smoothPattern)
  return best as Candidate
}
