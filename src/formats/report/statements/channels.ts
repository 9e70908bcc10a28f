/** How the channels are drawn, and what is known of them. */
import { RAYLEIGH_DB } from '../../../model/link-parameters.ts'
import { listenerRolesOf } from '../../../model/receivers.ts'
import type { Scenario } from '../../../model/scenario.ts'
import { channelSourceText } from '../../../study/channel-checks.ts'
import { cite, equation, listOf, math, say, TABLE, tex, type Prose } from '../prose.ts'
import type { Setting, Statement } from '../setting.ts'

/** Imported channels have no model. */
const ifDrawn =
  (statement: Statement): Statement =>
  (setting) =>
    !setting.scenario.channels && statement(setting)

export const source: Statement = ({ scenario, inReport }) =>
  scenario.channels
    ? {
        heading: 'Imported channels',
        prose: say`The channels are read from ${channelSourceText({ scenario }).replace(/,$/, '')}, one realisation for each trial.`,
      }
    : {
        heading: 'Links',
        prose: say`The index $x$ names a link: $\mathrm{g}$ to the surface${inReport.direct ? say`, $\mathrm{f}$ from it, and $\mathrm{d}$ past it` : say`, and $\mathrm{f}$ from it`}.
          An entry of a link of length $r$, taken as at least 1 m, has the mean power $\ell_x$. Fading is independent
          between trials, links and antennas${inReport.subchannels && ', and between sub-channels'}.`,
      }

const IN_SIGHT = tex`-10\log_{10}\ell_x = 28 + 22\log_{10} r + 20\log_{10} f_{\mathrm{c}}`
const URBAN = say`The urban micro model of 3GPP ${cite('tr36814')} is used, without shadowing or a breakpoint. With $r$ in
  metres and $f_{\mathrm{c}}$ in GHz,`

const PATH_LOSSES: Record<Scenario['pathLoss'], (scenario: Scenario) => Prose> = {
  exponent: () =>
    say`With the gain $\rho_0$ at 1 m and an exponent for each link, ${equation(tex`\ell_x = \rho_0\,(r/1\,\mathrm{m})^{-\alpha_x}`)}`,
  'free-space': () =>
    say`Every link is in free space ${cite('friis')}, so that at the carrier $f_{\mathrm{c}}$ and the speed of light $c$,
      ${equation(tex`\ell_x = \left(\frac{c}{4\pi f_{\mathrm{c}} r}\right)^2`)}`,
  umi: ({ directLink }) =>
    say`${URBAN} the two hops are in line of sight, with ${equation(IN_SIGHT)}${
      directLink &&
      say` The direct link is not, and has
        ${equation(tex`-10\log_{10}\ell_{\mathrm{d}} = 22.7 + 36.7\log_{10} r + 26\log_{10} f_{\mathrm{c}}`)}`
    }`,
  'umi-los': () => say`${URBAN} every link is in line of sight, with ${equation(IN_SIGHT)}`,
}

export const pathLoss = ifDrawn(({ scenario }) => ({
  heading: 'Path loss',
  prose: PATH_LOSSES[scenario.pathLoss](scenario),
}))

export const gains = ifDrawn(({ scenario }) => {
  const { apGainDb, userGainDb, elementGainDb, elementLossDb, directLink, directBlockageDb } = scenario
  const [ap, user, element] = [
    apGainDb ? tex`A_{\mathrm{A}}` : '',
    userGainDb ? tex`A_{\mathrm{U}}` : '',
    elementGainDb ? tex`A_{\mathrm{S}}` : '',
  ]
  const over = (gain: string, loss: string | false): string => (loss ? `${gain || 1}/${loss}` : gain)
  const factors = Object.entries({
    g: ap + element,
    f: over(element + user, elementLossDb > 0 && tex`\Lambda_{\mathrm{S}}`),
    d: directLink ? over(ap + user, directBlockageDb > 0 && tex`\Lambda_{\mathrm{d}}`) : '',
  }).flatMap(([link, factor]) => (factor ? [say`${math(tex`\ell_{\mathrm{${link}}}`)} by ${math(factor)}`] : []))
  return (
    factors.length > 0 && {
      heading: 'Gains and losses',
      prose: say`Those of ${TABLE}, taken as plain ratios, multiply ${listOf(factors)}.`,
    }
  )
})

type Fading = 'Rayleigh' | 'Rician' | 'Nakagami'

function fadingsOf(scenario: Scenario): [link: string, Fading][] {
  const kindOf = (factorDb: number, shape: number | null): Fading =>
    shape !== null ? 'Nakagami' : factorDb > RAYLEIGH_DB ? 'Rician' : 'Rayleigh'
  const hops: [string, Fading][] = [
    ['g', kindOf(scenario.apRicianDb, scenario.apNakagami)],
    ['f', kindOf(scenario.userRicianDb, scenario.userNakagami)],
  ]
  return scenario.directLink ? [...hops, ['d', kindOf(scenario.directRicianDb, null)]] : hops
}

const FADINGS: Record<Fading, Prose> = {
  Rician: say`An entry of a link with the Rician factor $\kappa_x$ is
    ${equation(tex`\sqrt{\ell_x}\left(\sqrt{\frac{\kappa_x}{\kappa_x+1}}\,e^{\mathrm{j}\theta} + \sqrt{\frac{1}{\kappa_x+1}}\,n\right)`, ',')}
    where $\theta$ is the phase of its line of sight, and $n\sim\mathcal{CN}(0,1)$ its scattering.`,
  Rayleigh: say`An entry of a Rayleigh link is $\sqrt{\ell_x}\,n$, with the scattering $n\sim\mathcal{CN}(0,1)$.`,
  Nakagami: say`An entry $u$ of a link with the Nakagami shape $m_x$ ${cite('nakagami')} has a uniform phase, and its
    power has the gamma distribution of that shape and of mean $\ell_x$:
    ${equation(tex`|u|^2 \sim \mathrm{Gamma}(m_x,\ \ell_x/m_x)`)}`,
}

export const fading = ifDrawn(({ scenario }) =>
  fadingsOf(scenario).map(([, kind]) => ({ heading: `${kind} fading`, prose: FADINGS[kind] })),
)

const ARRAYS: Record<Scenario['lineOfSight'], Prose> = {
  uniform: say`The line of sight has the same phase at every element, so the surface has no geometry of its own.`,
  linear: say`The elements form one level row, $\delta$ wavelengths apart.`,
  planar: say`The elements form level rows of $M_x$, one above another, $\delta$ wavelengths apart both ways.`,
}

const WAVEFRONTS: Record<Scenario['wavefront'], Prose> = {
  plane: say`They are plane, so the phase of the line of sight advances evenly along each array, by the direction of the ray.`,
  spherical: say`They are spherical. Each array is centred on its position. The mean power of each entry, and the phase of its line of
    sight at the carrier $f_{\mathrm{c}}$, follow from its own exact length.`,
}

const hasSight = (scenario: Scenario): boolean =>
  fadingsOf(scenario).some(([link, kind]) => link !== 'd' && kind === 'Rician') ||
  listenerRolesOf(scenario).includes('target')

export const array = ifDrawn(
  ({ scenario }) =>
    (scenario.lineOfSight !== 'uniform' || hasSight(scenario)) && {
      heading: 'Array',
      prose: ARRAYS[scenario.lineOfSight],
    },
)

export const wavefront = ifDrawn(
  ({ scenario }) =>
    scenario.lineOfSight !== 'uniform' &&
    (hasSight(scenario) || scenario.wavefront === 'spherical') && {
      heading: 'Wavefronts',
      prose: WAVEFRONTS[scenario.wavefront],
    },
)

function scatteringProse({ scenario }: Setting): Prose {
  if (scenario.scattering === 'isotropic')
    return say`The scattering is isotropic ${cite('bjornson')}, so at two elements that are $t$ wavelengths apart it has
      the correlation ${equation(tex`\mathrm{E}[n\,n'^{*}] = \frac{\sin 2\pi t}{2\pi t}`)}`
  if (scenario.elementCorrelation === 0) return say`The elements fade independently.`
  return say`By the exponential model ${cite('loyka')}, the scattering at two elements that are $t_x$ columns and $t_y$ rows
    apart has the correlation ${equation(tex`\mathrm{E}[n\,n'^{*}] = \chi^{t_x + t_y}`)}`
}

export const scattering = ifDrawn((setting) => ({ heading: 'Correlation', prose: scatteringProse(setting) }))

export const noise: Statement = ({ scenario }) =>
  scenario.bandwidthHz !== null && {
    heading: 'Noise',
    prose: say`A sub-channel of bandwidth $B$ has the noise $\sigma^2 = N_0 B F$, where $N_0$ is −174 dBm/Hz and $F$ is the
      noise figure, 0 dB unless given.`,
  }

export const estimate: Statement = ({ inStudy }) =>
  inStudy.estimate && {
    heading: 'Channel estimates',
    prose: say`Let $q$ be the cascaded channel through one element${inStudy.direct && ', or an entry of the direct link'}.
      Methods know only its estimate ${equation(tex`\hat{q} = \sqrt{1-\varepsilon}\,q + \sqrt{\varepsilon}\,\tilde{q}`, ',')}
      where $\tilde{q}$ is independent, complex Gaussian, and of $q$’s mean power. They solve their problem on the
      estimate, and every result is evaluated on the true channel. A trial that then misses a constraint is in outage,
      and counts with the rates that it reaches.`,
  }

export const pilots: Statement = ({ scenario }) =>
  scenario.coherenceSymbols !== null && {
    heading: 'Pilots',
    prose: say`Of the $T_{\mathrm{c}}$ symbols in which a channel holds, $T_{\mathrm{p}} = I(M+1)$ are pilots. With a surface
      that is random, absent or designed from statistics, $T_{\mathrm{p}} = I$. Only the net rate counts their cost:
      ${equation(tex`R^{\mathrm{net}} = \max\left(0,\ 1 - \frac{T_{\mathrm{p}}}{T_{\mathrm{c}}}\right)\sum_i R_i`)}`,
  }
