/** Sizes past which input is refused. Each is well above real use, and keeps a refusal quick. */
export const LIMITS = {
  users: 128,
  listeners: 32,
  antennas: 64,
  userAntennas: 8,
  elements: 20_000,
  /** Under isotropic scattering, whose matrix of correlations is factored whole. */
  isotropicElements: 4096,
  /** Sub-channels × users × their antennas × antennas × elements of one trial. */
  channelEntries: 4_000_000,
  /** Of a connected surface's whole matrices towards one side: 2,000 elements, fully connected. */
  matrixEntries: 4_000_000,
  trials: 1_000_000,
  sweepPoints: 10_000,
  /** What one search may try for each parameter, and all of a question's together. */
  searchPoints: 100,
  placedPoints: 100_000,
  methods: 64,
  /** Points × methods × trials of one run. */
  solves: 20_000_000,
  /** Assignments × orders that an exhaustive search may try for one trial. */
  exhaustiveCandidates: 50_000,
  /** The runs of one comparison or figure. */
  comparedRuns: 50,
  /** In characters, and in operations within one another. */
  formulaLength: 1000,
  formulaDepth: 64,
  constraints: 32,
  constants: 64,
  nameLength: 200,
  textLength: 20_000,
} as const

/** A whole number with its thousands marked. `toLocaleString` would load the locale data, and slow every start. */
export function counted(count: number): string {
  return count < 1e15 ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(2)
}
