// Linked sweeps: parameters whose values step together, as one axis of the grid.
import { refuse } from '../model/input-error.ts'
import type { Study, SweptName } from './schema.ts'

export type Swept = Pick<Study, 'sweep' | 'linked'>

/** The swept names that step with this one, itself included. The first stands for them all in a chart. */
export function linkedWith({ sweep, linked }: Swept, name: SweptName): SweptName[] {
  return linked?.find((names) => names.includes(name))?.filter((other) => other in sweep) ?? [name]
}

/** One name for each axis of the grid, in its order. */
export function leadingNames(study: Swept): SweptName[] {
  return (Object.keys(study.sweep) as SweptName[]).filter((name) => linkedWith(study, name)[0] === name)
}

export function checkLinks({ sweep, linked = [] }: Swept): void {
  linked.flat().forEach((name, at, all) => {
    if (!sweep[name]) refuse('linked', `names ${name}, which is not swept. Sweep it, or take it out`)
    if (all.indexOf(name) < at) refuse('linked', `names ${name} twice. Put all that step with it in one list`)
  })
  for (const [first, ...others] of linked) {
    const steps = sweep[first]?.length
    const uneven = others.find((name) => sweep[name]?.length !== steps)
    if (!uneven) continue
    const cause = `steps together with ${first}, so it needs ${steps} values, but has ${sweep[uneven]?.length}`
    refuse(`sweep.${uneven}`, `${cause}. Give as many, or unlink them`)
  }
}

/** The links once a parameter steps with `leader`, or with none. */
export function relinked({ linked = [] }: Swept, name: SweptName, leader?: SweptName): Study['linked'] {
  const rest = linked.map((names) => names.filter((other) => other !== name))
  const joined = rest.find((names) => leader && names.includes(leader))
  if (joined) joined.push(name)
  else if (leader) rest.push([leader, name])
  const kept = rest.filter(({ length }) => length > 1)
  return kept.length > 0 ? kept : undefined
}
