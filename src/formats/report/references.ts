import { listed } from '../../sentences/questions/phrases.ts'

interface Reference {
  authors: string[]
  title: string
  venue: string
  year: number
  /** Left out, it is an article. */
  kind?: 'report' | 'chapter'
}

/** The sources of the models and methods that a report may speak of. */
export const REFERENCES = {
  wu: {
    authors: ['C. Wu', 'X. Mu', 'Y. Liu', 'X. Gu', 'X. Wang'],
    title: 'Resource Allocation in STAR-RIS-Aided Networks: OMA and NOMA',
    venue: 'arXiv:2111.03883',
    year: 2021,
  },
  mu: {
    authors: ['X. Mu', 'Y. Liu', 'L. Guo', 'J. Lin', 'R. Schober'],
    title: 'Simultaneously Transmitting and Reflecting (STAR) RIS Aided Wireless Communications',
    venue: 'arXiv:2104.01421',
    year: 2021,
  },
  wang: {
    authors: ['Z. Wang', 'X. Mu', 'Y. Liu', 'R. Schober'],
    title: 'Coupled Phase-Shift STAR-RISs: A General Optimization Framework',
    venue: 'arXiv:2208.01942',
    year: 2022,
  },
  mao: {
    authors: ['Y. Mao', 'B. Clerckx', 'V. O. K. Li'],
    title:
      'Rate-Splitting Multiple Access for Downlink Communication Systems: Bridging, Generalizing, and Outperforming SDMA and NOMA',
    venue: 'EURASIP Journal on Wireless Communications and Networking',
    year: 2018,
  },
  shi: {
    authors: ['Q. Shi', 'M. Razaviyayn', 'Z.-Q. Luo', 'C. He'],
    title:
      'An Iteratively Weighted MMSE Approach to Distributed Sum-Utility Maximization for a MIMO Interfering Broadcast Channel',
    venue: 'IEEE Transactions on Signal Processing',
    year: 2011,
  },
  zhang: {
    authors: ['Z. Zhang', 'L. Dai', 'X. Chen', 'C. Liu', 'F. Yang', 'R. Schober', 'H. V. Poor'],
    title: 'Active RIS vs. Passive RIS: Which Will Prevail in 6G?',
    venue: 'IEEE Transactions on Communications',
    year: 2023,
  },
  li: {
    authors: ['H. Li', 'S. Shen', 'B. Clerckx'],
    title:
      'Beyond Diagonal Reconfigurable Intelligent Surfaces: From Transmitting and Reflecting Modes to Single-, Group-, and Fully-Connected Architectures',
    venue: 'IEEE Transactions on Wireless Communications',
    year: 2023,
  },
  abeywickrama: {
    authors: ['S. Abeywickrama', 'R. Zhang', 'Q. Wu', 'C. Yuen'],
    title: 'Intelligent Reflecting Surface: Practical Phase Shift Model and Beamforming Optimization',
    venue: 'IEEE Transactions on Communications',
    year: 2020,
  },
  liu: {
    authors: ['D. C. Liu', 'J. Nocedal'],
    title: 'On the Limited Memory BFGS Method for Large Scale Optimization',
    venue: 'Mathematical Programming',
    year: 1989,
  },
  tr36814: {
    authors: ['3GPP'],
    title:
      'Evolved Universal Terrestrial Radio Access (E-UTRA); Further Advancements for E-UTRA Physical Layer Aspects',
    venue: 'TR 36.814',
    year: 2010,
    kind: 'report',
  },
  friis: {
    authors: ['H. T. Friis'],
    title: 'A Note on a Simple Transmission Formula',
    venue: 'Proceedings of the IRE',
    year: 1946,
  },
  nakagami: {
    authors: ['M. Nakagami'],
    title: 'The m-Distribution: A General Formula of Intensity Distribution of Rapid Fading',
    venue: 'Statistical Methods in Radio Wave Propagation',
    year: 1960,
    kind: 'chapter',
  },
  loyka: {
    authors: ['S. L. Loyka'],
    title: 'Channel Capacity of MIMO Architecture Using the Exponential Correlation Matrix',
    venue: 'IEEE Communications Letters',
    year: 2001,
  },
  bjornson: {
    authors: ['E. Björnson', 'L. Sanguinetti'],
    title: 'Rayleigh Fading Modeling and Channel Hardening for Reconfigurable Intelligent Surfaces',
    venue: 'IEEE Wireless Communications Letters',
    year: 2021,
  },
} satisfies Record<string, Reference>

export type Source = keyof typeof REFERENCES

/** BibTeX's type of entry, and its field for the venue. */
const ENTRIES = {
  article: ['article', 'journal'],
  report: ['misc', 'howpublished'],
  chapter: ['incollection', 'booktitle'],
}

export function bibtexOf(key: Source): string {
  const { authors, title, venue, year, kind }: Reference = REFERENCES[key]
  const [type, field] = ENTRIES[kind ?? 'article']
  return `@${type}{${citationKey(key)},\n  author = {${authors.join(' and ')}},\n  title = {{${title}}},\n  ${field} = {${venue}},\n  year = {${year}}\n}\n`
}

export const citationKey = (key: Source): string => (/\d$/.test(key) ? key : `${key}${REFERENCES[key].year}`)

export function referenceText(key: Source): string {
  const { authors, title, venue, year } = REFERENCES[key]
  return `${listed(authors)}, “${title}”, ${venue}, ${year}.`
}
