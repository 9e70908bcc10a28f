// Zuo, Liu, Ding, Song and Poor, Joint Design for Simultaneously Transmitting and Reflecting (STAR) RIS Assisted NOMA
// Systems (arXiv 2106.03001).
import { beats, type Claim, type Paper } from '../paper.ts'

const PROPOSED = { label: 'NOMA, STAR' }

const CLAIMS: Omit<Claim, 'preset'>[] = [
  { says: 'STAR-NOMA beats NOMA on a conventional surface', ...beats(PROPOSED, { label: 'NOMA, conventional' }) },
  { says: 'It beats OMA on a conventional surface', ...beats(PROPOSED, { label: 'OMA, conventional' }) },
  { says: 'It beats OMA on a STAR surface', ...beats(PROPOSED, { label: 'OMA, STAR' }) },
]

export const ZUO: Paper = {
  name: 'Zuo',
  variants: [{ label: '40 dBm', scenario: { powerW: 10 }, trialShare: 0.5 }],
  claims: CLAIMS.map((claim) => ({ ...claim, preset: 'zuo-clusters' })),
}
