import type { Landscape } from '../ascent/ascent.ts'
import { floorFor, type Geometry } from '../ascent/geometry.ts'
import { Workspace } from '../workspace.ts'

/** Every problem of this engine maximises such a function over the surface. */
export interface GainFunction {
  /** Also writes the derivative by each gain to `slopes`. */
  value(gains: Float64Array, slopes: Float64Array): number
}

/** A function of a workspace's gains, on the surfaces of a geometry. */
export class GainLandscape implements Landscape {
  private readonly workspace: Workspace
  private readonly objective: GainFunction
  private readonly geometry: Geometry

  constructor(workspace: Workspace, objective: GainFunction, geometry: Geometry) {
    this.workspace = workspace
    this.objective = objective
    this.geometry = geometry
  }

  evaluate(): number {
    this.geometry.retract(this.workspace)
    return this.objective.value(this.workspace.measureGains(), this.workspace.slopes)
  }

  differentiate(): number {
    const sensitivity = this.workspace.measureGradient()
    this.geometry.project(this.workspace, floorFor(sensitivity, this.workspace.elements))
    return sensitivity
  }
}
