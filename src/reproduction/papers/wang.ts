// Wang, Mu, Liu and Schober, Coupled Phase-Shift STAR-RISs: A General Optimization Framework (arXiv 2208.01942).
import { shortfallOf } from '../evidence.ts'
import { beats, type Paper } from '../paper.ts'
import { CLOSE } from '../verdicts.ts'

const [INDEPENDENT, COUPLED] = [{ label: 'Independent phases' }, { label: 'Coupled phases' }]

export const WANG: Paper = {
  name: 'Wang',
  variants: [{ label: 'linear', scenario: { lineOfSight: 'linear' } }],
  claims: [
    {
      preset: 'wang-coupled',
      says: 'Coupled phases come close to independent ones',
      measure: '% short',
      rule: CLOSE,
      estimate: (run, where) => shortfallOf(run, where, INDEPENDENT, COUPLED),
    },
    {
      preset: 'wang-coupled',
      says: 'Coupled phases beat the conventional surface',
      ...beats(COUPLED, { label: 'Conventional' }),
    },
  ],
}
