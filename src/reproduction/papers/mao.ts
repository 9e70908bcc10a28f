// Mao, Clerckx and Li, Rate-Splitting Multiple Access for Downlink Communication Systems (arXiv 1710.11018).
import type { RunResults } from '../../study/results.ts'
import { beats, type Claim, type Paper } from '../paper.ts'
import { shortfallOf, type Where } from '../evidence.ts'
import { CLOSE } from '../verdicts.ts'

const [SDMA, NOMA, RSMA]: Where[] = [{ scheme: 'sdma' }, { scheme: 'noma' }, { scheme: 'rsma' }]
const atAngle =
  (step: number) =>
  ({ study }: RunResults): Where[] => [{ userAngleDeg: study.sweep.userAngleDeg?.at(step) }]

const CLAIMS: Omit<Claim, 'preset'>[] = [
  { says: 'RSMA beats NOMA', ...beats(RSMA, NOMA) },
  { says: 'RSMA beats SDMA where the channels are nearly aligned', cases: atAngle(1), ...beats(RSMA, SDMA) },
  {
    says: 'SDMA comes close to RSMA where they are nearly orthogonal',
    cases: atAngle(-1),
    measure: '% short',
    rule: CLOSE,
    estimate: (run, where) => shortfallOf(run, where, RSMA, SDMA),
  },
  { says: 'There, SDMA beats NOMA', cases: atAngle(-1), ...beats(SDMA, NOMA) },
]

export const MAO: Paper = {
  name: 'Mao',
  variants: [],
  claims: CLAIMS.map((claim) => ({ ...claim, preset: 'mao-angle' })),
}
