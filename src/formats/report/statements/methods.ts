/** How the problems are solved. Each statement is made only of a method that its option bears on. */
import type { Method } from '../../../model/method.ts'
import { whyPlainDesign } from '../../../model/plain-design.ts'
import { SURFACES } from '../../../model/surfaces.ts'
import { cite, equation, say, tex, type Paragraph, type Prose } from '../prose.ts'
import type { Setting, Statement } from '../setting.ts'

/** Of solutions from a file or a program, nobody here knows how they were found. */
const ifSolvedHere =
  (statement: Statement): Statement =>
  (setting) =>
    !setting.isImported && setting.method.method !== 'program' && statement(setting)

const WU = cite('wu')

const OPTIMISERS: Record<Method['method'], Paragraph> = {
  joint: {
    heading: 'Joint optimiser',
    prose: say`The surface and all other variables are optimised together by L-BFGS ${cite('liu')} from several starts, and the
      best answer is kept. It is a local optimum, and need not be the global one.`,
  },
  paper: {
    heading: 'Optimiser of Wu et al.',
    prose: say`It takes the steps of ${WU}. Under OMA it alternates powers and time shares with a convex step of the
      surface (Algorithm 1). Under NOMA it fixes the groups and the order, sets the surface by a convex upper bound on a
      semidefinite relaxation, and then sets the powers (Algorithms 2 to 4). Misprints in its equations are corrected.`,
  },
  alternating: {
    heading: 'Alternating optimiser',
    prose: say`Weighted minimum mean-square error (WMMSE) beams ${cite('shi')} alternate with a step of the surface in which the
      beams are held.`,
  },
  program: {
    heading: 'Own programs',
    prose: say`The solutions of a method with a program come from the authors’ own code.`,
  },
}

export const optimiser: Statement = ({ method, isImported }) => !isImported && OPTIMISERS[method.method]

export const rounding = ifSolvedHere(
  ({ method: { method, surface, phaseBits } }) =>
    method === 'joint' &&
    SURFACES[surface].optimised &&
    (phaseBits > 0 || SURFACES[surface].choosesSides) && {
      heading: 'Discrete choices',
      prose: say`Where an element has discrete settings, a continuous answer is rounded, and then improved one element at a time.`,
    },
)

export const program: Statement = ({ method }) => method.program !== null && OPTIMISERS.program

export const settings: Statement = ({ method }) =>
  method.settings !== null && { ...OPTIMISERS.program, prose: say`Its settings are handed to that code as they are.` }

const READINGS: Record<Method['reading'], Prose> = {
  safeguarded: say`In the safeguarded reading, the step of its equation 14 also keeps the minimum rates, and the start of its equation 16 aims at the link with
    the largest sum of amplitudes.`,
  printed: say`As printed, the step of its equation 14 leaves the minimum rates to the step for the powers, and the start of its equation 16 aims at the link
    with the largest sum of powers.`,
}

export const reading = ifSolvedHere(
  ({ method }) => method.method === 'paper' && { ...OPTIMISERS.paper, prose: READINGS[method.reading] },
)

export const tolerance = ifSolvedHere(
  ({ method }) =>
    method.method !== 'joint' && {
      ...OPTIMISERS[method.method],
      prose: say`It stops when an iteration gains no more than $\epsilon_0$.`,
    },
)

export const starts = ifSolvedHere(
  ({ method }) =>
    method.starts !== null &&
    method.method === 'joint' && {
      heading: 'Starts',
      prose: say`Where beams interfere, a method may be limited to $N_{\mathrm{st}}$ starts. With one start it also forgoes the
        narrower methods that are otherwise solved beside it, so it is a weaker search.`,
    },
)

export const seed: Statement = ({ method, isImported }) =>
  !isImported &&
  method.seed !== 0 && {
    heading: 'Solver seed',
    prose: say`It changes a method’s own random choices, and no channel.`,
  }

const ASSIGNMENTS: Record<Method['assignment'], Prose> = {
  search: say`A search swaps and moves users between sub-channels, and solves the promising changes again.`,
  given: say`With given groups, user $k$ shares its sub-channel with users $K+k$, $2K+k$ and so on.`,
  matching: say`In the matching of ${WU}, users propose to sub-channels and then swap, and any two may form a pair.`,
  lma: say`Location-based matching (LMA) ${WU} pairs one user from each side on every sub-channel.`,
  sma: say`Same-region matching (SMA) ${WU} pairs users of one side where it can.`,
  'best-lma': say`Best LMA is the best of all assignments that pair opposite sides throughout.`,
  'best-sma': say`Best SMA is the best of all assignments that hold a pair from one side.`,
  exhaustive: say`The exhaustive assignment is the best of all assignments.`,
}

export const assignment = ifSolvedHere(
  ({ method, inStudy }) => inStudy.subchannels && { heading: 'Assignment', prose: ASSIGNMENTS[method.assignment] },
)

const ORDERS: Record<Method['order'], Prose> = {
  free: say`A free order is chosen together with the surface. In a downlink from one antenna, it is that of falling gains.`,
  sdp: say`The SDP order ${WU} follows the gains of the surface that maximises the total gain, by semidefinite relaxation.`,
  cascaded: say`The cascaded order ${WU} follows the gains of a surface that is aimed at each side’s best link.`,
  random: say`A random order is drawn afresh in each trial.`,
  exhaustive: say`The exhaustive order is the best of all orders.`,
  given: say`A given order follows the users’ numbers whatever their gains: $j\prec i$ if $j<i$.`,
}

/** The check holds any solution to a given order. */
export const order: Statement = (setting) => {
  const { scheme, order: own } = setting.method
  const statement: Statement = () => scheme === 'noma' && { heading: 'Decoding order', prose: ORDERS[own] }
  return (own === 'given' ? statement : ifSolvedHere(statement))(setting)
}

export const strongShare: Statement = ({ method }) =>
  method.strongShare !== null && {
    heading: 'Given power shares',
    prose: say`Every ${method.clusters === null ? 'sub-channel' : 'cluster'} has the same power, and two neighbours $j\prec i$ in a decoding order have
      ${equation(tex`\frac{p_j}{p_j + p_i} = \nu`)}${method.method === 'program' && ' A program that sets its own powers is not checked against these shares.'}`,
  }

export const equalPower: Statement = ({ method }) =>
  method.equalPower && {
    heading: 'Equal power',
    prose: say`Every user has the same power, averaged over time:
      ${equation(tex`p_i = p_j \quad \forall i, j`)}${method.method === 'program' && ' A program that sets its own powers is not checked against this.'}`,
  }

const STACKED = say`Let the rows of $\bar{\mathbf{H}}$ be the channels of the users who are served together.`
const HELD = say`The surface and the powers are optimised for these directions.`
const inverse = (loading: string): string =>
  tex`\mathbf{w}_i \propto \left[\bar{\mathbf{H}}^{\mathsf{H}}\left(\bar{\mathbf{H}}\bar{\mathbf{H}}^{\mathsf{H}}${loading}\right)^{-1}\right]_{:,i}`

const BEAMS: Record<Method['beams'], Paragraph | false> = {
  optimised: false,
  matched: {
    heading: 'Matched beams',
    prose: say`Each user’s beam is aimed at it, by maximum-ratio transmission:
      ${equation(tex`\mathbf{w}_i \propto \mathbf{h}_i^{\mathsf{H}}`)} ${HELD}`,
  },
  'zero-forcing': {
    heading: 'Zero-forcing',
    prose: say`${STACKED} Each user’s beam is silent at the others: ${equation(inverse(''))} ${HELD}`,
  },
  regularised: {
    heading: 'Regularised zero-forcing',
    prose: say`${STACKED} The loading $\varrho$ is the number of users times the noise over the power, and
      ${equation(inverse(tex` + \varrho\mathbf{I}`))} ${HELD}`,
  },
}

export const beams: Statement = ({ method }) => BEAMS[method.beams]

const SAMPLED = equation(tex`\frac{1}{N_{\mathrm{s}}}\sum_{t=1}^{N_{\mathrm{s}}} U\bigl(\mathcal{H}^{(t)}\bigr)`, ',')
const MEANING = say`where $U$ is the objective of its problem, and each $\mathcal{H}^{(t)}$ is`

const HEADINGS = { full: 'Full knowledge', statistical: 'Statistical knowledge', robust: 'Robust design' }

const KNOWLEDGE: Record<Method['knowledge'], (setting: Setting) => Paragraph | false> = {
  full: ({ inStudy }) =>
    inStudy.partialKnowledge && {
      heading: HEADINGS.full,
      prose: say`The design knows the trial’s channel${inStudy.estimate && ' by its estimate, which it takes as true'}.`,
    },
  statistical: () => ({
    heading: HEADINGS.statistical,
    prose: say`The surface is designed from the users’ places and the statistics of the fading, and never from the trial’s own
      fading. It optimises ${SAMPLED} ${MEANING} a draw of all channels from those statistics. The draws come in pairs of opposite
      scattering. Each has beams and powers of its own, and all share the groups and order that suit their mean channel. With that surface held, the
      groups, order, beams and powers then follow the trial’s channel.`,
  }),
  robust: () => ({
    heading: HEADINGS.robust,
    prose: say`From the design that takes the estimate as true, and in its groups and order, the surface, beams and powers go on to
      optimise ${SAMPLED} ${MEANING} a draw of the effective channels that could lie behind the estimate. These are modelled as
      Gaussian, with the mean and the error of the linear minimum mean-square error estimate of each entry, taken on its own. The minimum rates and
      all other constraints are held on the estimate alone, so an outage remains possible, and may be more frequent than without this design.`,
  }),
}

export const knowledge: Statement = (setting) => {
  const { method, scenario, isImported } = setting
  if (isImported) return false
  const plain = whyPlainDesign(method, scenario.csiError > 0)
  if (plain) {
    const prose = say`Where ${plain.reason}, this is the design of full knowledge.`
    return { heading: HEADINGS[method.knowledge], prose }
  }
  if (method.method !== 'program') return KNOWLEDGE[method.knowledge](setting)
  return (
    method.knowledge !== 'full' && {
      ...OPTIMISERS.program,
      prose: say`What a program is said to know of the channel is not checked.`,
    }
  )
}

export const samples: Statement = ifSolvedHere((setting) => {
  const { method, scenario } = setting
  return method.knowledge !== 'full' && !whyPlainDesign(method, scenario.csiError > 0) && knowledge(setting)
})

export const idealDesign = ifSolvedHere(
  ({ method }) =>
    method.idealDesign &&
    method.leastAmplitude !== null && {
      heading: 'Design as if ideal',
      prose: say`The surface is set as if no phase lost anything. The beams and powers are then optimised for what it really does.`,
    },
)

export const bound = ifSolvedHere(
  ({ method }) =>
    method.bound && {
      heading: 'Certificate',
      prose: say`A certified method also proves a ceiling on the sum-rate of each trial, from the dual of a relaxation.`,
    },
)
