import { floorFor, type Geometry } from '../../ascent/geometry.ts'
import type { Workspace } from '../../workspace.ts'
import type { Graph, Signal } from '../graph.ts'
import { Cascade } from '../terms/cascade.ts'
import type { SurfaceModel } from './surface.ts'

/** The block of a diagonal surface: [side][re, im][element], at the head of the workspace's point. */
export function coefficients(graph: Graph, workspace: Workspace, geometry: () => Geometry): Signal {
  graph.vary({
    retract: () => geometry().retract(workspace),
    project: (scale) => geometry().project(workspace, floorFor(scale, workspace.elements)),
  })
  return graph.variables(workspace.bytes / 8)
}

export const responsesOf = (graph: Graph, workspace: Workspace, surface: Signal): Signal =>
  graph.add(new Cascade(graph, workspace, surface)).outputs[0]

/** A passive surface with one coefficient an element towards each side. */
export const diagonalSurface = (workspace: Workspace): SurfaceModel => ({
  size: workspace.bytes / 8,
  headroom: 1,
  isDiagonal: true,
  attach(graph, geometry) {
    const applied = coefficients(graph, workspace, geometry)
    return { responses: responsesOf(graph, workspace, applied), applied }
  },
  headFor: (diagonal) => diagonal,
  headOf: (arrays) => workspace.links.surfaceOf(arrays),
  arraysOf: (head) => workspace.links.vectorsOf(head),
})
