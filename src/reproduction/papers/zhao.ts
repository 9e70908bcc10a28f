// Y. Zhao, Li, Clerckx and Franceschetti, MIMO Channel Shaping and Rate Maximization Using Beyond-Diagonal RIS
// (arXiv 2407.15196).
import { beats, reaches, type Claim, type Paper } from '../paper.ts'

/** The mean rates that the authors store, over 100 draws of their own, at the preset's three powers. */
const TABLE = {
  'No surface': [0.966, 11.441, 34.893],
  Diagonal: [1.785, 15.869, 42.546],
  'Blocks of 4': [2.041, 18.304, 45.532],
  'Fully connected': [2.284, 20.912, 47.309],
}

const CLAIMS: Omit<Claim, 'preset'>[] = [
  ...Object.entries(TABLE).map(([label, rates]): Omit<Claim, 'preset'> => ({
    says: `${label}: the rates reach the authors’ table`,
    ...reaches({ label }, ({ powerW }, { study }) => rates[study.sweep.powerW?.indexOf(Number(powerW)) ?? NaN]),
  })),
  { says: 'Blocks of 4 beat a diagonal surface', ...beats({ label: 'Blocks of 4' }, { label: 'Diagonal' }) },
  { says: 'Fully connected beats blocks of 4', ...beats({ label: 'Fully connected' }, { label: 'Blocks of 4' }) },
]

export const ZHAO: Paper = {
  name: 'Zhao',
  variants: [],
  claims: CLAIMS.map((claim) => ({ ...claim, preset: 'zhao-mimo' })),
}
