/** What each kind of surface may apply. These are the rules of `check-surface.ts` and `check-blocks.ts`. */
import type { Method } from '../../../model/method.ts'
import { SURFACES, type Surface } from '../../../model/surfaces.ts'
import { cite, equation, math, say, tex, type Paragraph } from '../prose.ts'
import type { Statement } from '../setting.ts'
import { linksOf, overAllBeams } from './notation.ts'

const [T, R] = [tex`\phi_{\mathrm{T},m}`, tex`\phi_{\mathrm{R},m}`]
const ENERGY = `|${T}|^2 + |${R}|^2`

export const coefficients: Statement = ({ inReport }) => ({
  prose: say`The set $\mathcal{F}$ holds what a method’s surface can apply, and is given by the rules below that the method
    names.${inReport.diagonal && say` ${inReport.connected ? 'Unless its elements are connected,' : 'Each element has a coefficient for each side, so'} $\mathbf{\Phi}_s = \mathrm{diag}(\phi_{s,1},\dots,\phi_{s,M})$, and each rule holds for every element $m$.`}`,
})

const KINDS: Record<Surface, Paragraph> = {
  star: {
    heading: 'STAR surface',
    prose: say`Every element simultaneously transmits and reflects (STAR), by energy splitting ${cite('mu')}.`,
  },
  conventional: {
    heading: 'Conventional surface',
    prose: say`One half only transmits, and the other only reflects:
      ${equation([
        [`${R} = 0`, tex`\textrm{for } m \le \lceil M/2\rceil,`],
        [`${T} = 0`, tex`\textrm{otherwise}`],
      ])}`,
  },
  'mode-switching': {
    heading: 'Mode switching',
    prose: say`Each element either transmits or reflects, as the method chooses ${cite('mu')}: ${equation(tex`${T}\,${R} = 0`)}`,
  },
  'time-switching': {
    heading: 'Time switching',
    prose: say`The whole surface serves side $s$ alone for a share $\tau_s \ge 0$ of the time, which the method chooses
      ${cite('mu')}: ${equation(tex`|${T}| = |${R}| = 1, \qquad \tau_{\mathrm{T}} + \tau_{\mathrm{R}} = 1`)} Powers are
      averages over all of the time. The users of $\mathcal{G}$ on side $s$ are $\mathcal{G}_s$.`,
  },
  random: {
    heading: 'Random surface',
    prose: say`The surface is not optimised. Its phases are drawn uniformly in each trial, and each element splits its
      energy evenly unless the split is given. All else is optimised for that surface.`,
  },
  reflecting: {
    heading: 'Reflecting surface',
    prose: say`An ordinary surface only reflects, so $\mathbf{\Phi}_{\mathrm{T}} = 0$.`,
  },
  none: { heading: 'No surface', prose: say`Only the direct link is left: $\mathbf{\Phi}_s = 0$ on both sides.` },
}

const isLossless = ({ surface, activeShare, groupSize, leastAmplitude }: Method): boolean =>
  SURFACES[surface].present &&
  !SURFACES[surface].switchesInTime &&
  activeShare === null &&
  groupSize === 1 &&
  leastAmplitude === null

export const surface: Statement = ({ method }) => [
  isLossless(method) && {
    heading: 'Passive elements',
    prose: say`A passive, lossless element conserves energy: ${equation(`${ENERGY} = 1`)}`,
  },
  KINDS[method.surface],
]

export const transmitEnergy: Statement = ({ method }) =>
  method.transmitEnergy !== null && {
    heading: 'Given split',
    prose: say`Every element transmits the same share of its energy: ${equation(tex`|${T}|^2 = \beta_{\mathrm{T}}`)}`,
  }

const PHASES: Record<Method['phases'], Paragraph | false> = {
  independent: false,
  coupled: {
    heading: 'Coupled phases',
    prose: say`The two phases of an element differ by a quarter of a turn ${cite('wang')}:
      ${equation(tex`\cos(\angle${T} - \angle${R}) = 0`)}`,
  },
}

export const phases: Statement = ({ method }) => PHASES[method.phases]

export const phaseBits: Statement = ({ method }) =>
  method.phaseBits > 0 &&
  SURFACES[method.surface].present && {
    heading: 'Discrete phases',
    prose: say`With $b$ bits, ${equation(tex`\angle\phi_{s,m} \in \{2\pi t/2^b : t = 0,\dots,2^b-1\}`)}`,
  }

export const active: Statement = (setting) => {
  if (setting.method.activeShare === null) return false
  const { g, f } = linksOf(setting)
  const through = tex`${f}_j^{\mathsf{H}}\mathbf{\Phi}_{s(j)}`
  const added = setting.inStudy.userAntennas
    ? tex`\sigma_{\mathrm{v}}^2 ${through}(${through})^{\mathsf{H}}`
    : tex`\sigma_{\mathrm{v}}^2\|${through}\|^2`
  const signals = overAllBeams(setting, (k) => tex`\mathbf{\Phi}_s${g}${k && '_k'}`)
  const ownNoise = tex`${setting.inStudy.subchannels ? 'K' : ''}\sigma_{\mathrm{v}}^2\|\mathbf{\Phi}_s\|_{\mathrm{F}}^2`
  return {
    heading: 'Active elements',
    prose: say`An active element adds noise of power $\sigma_{\mathrm{v}}^2$ and then amplifies ${cite('zhang')}, with
      ${equation(tex`${ENERGY} \le A_{\max}`)} In every rate, the noise of receiver $j$ then grows by ${math(added)}. The
      surface puts out ${equation(tex`P_{\mathrm{S}} = \sum_s \Bigl(${signals} + ${ownNoise}\Bigr)`, ',')} which is added to
      $P_{\mathrm{tot}}$. It may have the share $\zeta$ of the budget and the AP the rest, so active and passive methods have
      the same total.`,
  }
}

export const connected: Statement = ({ method }) =>
  method.groupSize > 1 && {
    heading: 'Connected elements',
    prose: say`In a beyond-diagonal surface ${cite('li')}, $\mathbf{\Phi}_s$ is block-diagonal. Each block $t$ joins
      $M_{\mathrm{b}}$ neighbours, or as many as are left, and is lossless:
      ${equation(tex`\mathbf{\Phi}_{\mathrm{T},t}^{\mathsf{H}}\mathbf{\Phi}_{\mathrm{T},t} + \mathbf{\Phi}_{\mathrm{R},t}^{\mathsf{H}}\mathbf{\Phi}_{\mathrm{R},t} = \mathbf{I}`)}
      The blocks are not required to be symmetric, as those of a reciprocal network would
      be.${method.surface === 'conventional' && ' On a conventional surface they begin afresh at its second half.'}`,
  }

export const lossy: Statement = ({ method }) =>
  method.leastAmplitude !== null && {
    heading: 'Lossy elements',
    prose: say`The amplitude depends on the phase, by the model of Abeywickrama et al. ${cite('abeywickrama')}:
      ${equation([
        tex`\sum_s \frac{|\phi_{s,m}|^2}{a(\angle\phi_{s,m})^2} = 1,`,
        tex`a(\vartheta) = a_{\min} + (1-a_{\min})\Bigl(\frac{\sin(\vartheta - 0.43\pi) + 1}{2}\Bigr)^{1.6}`,
      ])}`,
  }
