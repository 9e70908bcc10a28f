// Guo, Liang, Chen and Larsson, Weighted Sum-Rate Maximization for Reconfigurable Intelligent Surface Aided Wireless
// Networks (arXiv 1912.11999).
import { beats, reaches, type Claim, type Paper } from '../paper.ts'

const METRIC = 'weighted-rate'
const [ROBUST, PLAIN, NO_SURFACE] = [{ label: 'Robust' }, { label: 'Estimate taken as true' }, { label: 'No surface' }]

/** The mean that the authors store for their Fig. 4(b), in nats, against a method at one error. */
const stored = (says: string, method: { label: string }, csiError: number, nats: number): Omit<Claim, 'preset'> => ({
  says: `${says} reaches the authors’ ${nats} nats`,
  cases: () => [{ csiError }],
  ...reaches(method, () => nats / Math.LN2, METRIC),
})

// Their error ϱ is a share of the estimate's power, and ours of the whole: ϱ / (1 + ϱ).
const [SMALL_ERROR, LARGE_ERROR] = [0.091, 0.333]

const CLAIMS: Omit<Claim, 'preset'>[] = [
  stored('With no error, the direct link alone', NO_SURFACE, 0, 0.581),
  stored('With no error, the surface', PLAIN, 0, 0.935),
  stored('At an error of 0.1, the robust design', ROBUST, SMALL_ERROR, 0.916),
  stored('At an error of 0.5, it', ROBUST, LARGE_ERROR, 0.867),
  {
    says: 'Not theirs: it beats taking the estimate as true',
    cases: () => [{ csiError: SMALL_ERROR }, { csiError: LARGE_ERROR }],
    ...beats(ROBUST, PLAIN, METRIC),
  },
]

export const GUO: Paper = {
  name: 'Guo',
  variants: [],
  claims: CLAIMS.map((claim) => ({ ...claim, preset: 'guo-robust' })),
}
