/** Each scheme's rates, as `model/schemes` and `check-receivers.ts` compute them. */
import type { Scheme } from '../../../model/method.ts'
import { SURFACES } from '../../../model/surfaces.ts'
import { cite, equation, math, say, tex, type Equation, type Paragraph, type Prose } from '../prose.ts'
import type { Setting, Statement } from '../setting.ts'
import { heard, rateLines, rowOf, sinrOf } from './notation.ts'

const isSwitched = ({ method }: Setting): boolean => SURFACES[method.surface].switchesInTime
const isUplink = ({ scenario }: Setting): boolean => scenario.link === 'uplink'

/** The users who are served together, and their share of the time. */
const turnOf = (setting: Setting): { group: string; time: string } =>
  isSwitched(setting) ? { group: tex`\mathcal{G}_s`, time: tex`\tau_s` } : { group: tex`\mathcal{G}`, time: '' }

/** Those whom a user's signal meets: each range of `l`, with the share of its power that is left. */
type Others = [range: string, share?: string][]

const sums = (others: Others, term: string): string[] =>
  others.map(([range, share = '']) => tex`${share}\sum_{${range}} ${term}`)

/** The rate of user i, who is decoded by itself or, in the uplink, by the access point. */
function ownRate(setting: Setting, others: Others, time: string): Equation {
  if (!isUplink(setting)) {
    const interference = sums(others, heard(setting, 'i', 'l'))
    return equation(rateLines(setting, 'R_i =', { receiver: 'i', stream: 'i', interference, time }))
  }
  const [own, other] = [rowOf(setting, 'i'), rowOf(setting, 'l')]
  if (!setting.inStudy.antennas || others.length === 0) {
    const gain = (row: string): string => (setting.inStudy.antennas ? tex`\|${row}\|^2` : `|${row}|^2`)
    const below = [...sums(others, `p_l${gain(other)}`), tex`${time}\sigma^2`].join(' + ')
    return equation(tex`R_i = ${time}\log_2\left(1 + \frac{p_i${gain(own)}}{${below}}\right)`)
  }
  return equation([
    tex`R_i = ${time}\log_2\left(1 + p_i${own}^{*}\mathbf{C}_i^{-1}${own}^{\mathsf{T}}\right),`,
    tex`\mathbf{C}_i = ${[...sums(others, tex`p_l${other}^{\mathsf{T}}${other}^{*}`), tex`${time}\sigma^2\mathbf{I}`].join(' + ')}`,
  ])
}

function privateRate(setting: Setting): Equation {
  const { group, time } = turnOf(setting)
  return ownRate(setting, [[tex`l\in${group}\setminus i`]], time)
}

const whoseRate = (setting: Setting): Prose => (isSwitched(setting) ? say`user $i$ on side $s$` : say`user $i$`)

function noma(setting: Setting): Prose {
  const { residual } = setting.inStudy
  const others: Others = residual ? [[tex`l\prec i`], [tex`l\succ i`, tex`\xi`]] : [[tex`l\prec i`]]
  const left = residual && say` Cancellation leaves the share $\xi$ of a signal’s power.`
  if (isUplink(setting))
    return say`In non-orthogonal multiple access, the AP decodes the users of a group by successive interference cancellation (SIC), and $l\prec i$ means
      that it decodes $l$ after $i$.${left} User $i$ has the rate ${ownRate(setting, others, '')}`
  const interference = sums(others, heard(setting, 'j', 'l'))
  return say`In non-orthogonal multiple access, the users of a group are served at once, and have a decoding order. Where $j\prec i$, user $j$ decodes user
    $i$’s signal before its own, and removes it by successive interference cancellation (SIC).${left} A signal goes at the
    rate that all of its decoders can follow:
    ${equation([
      tex`R_i = \min_{j\preceq i}\ \log_2(1 + \gamma_{j,i}),`,
      tex`\gamma_{j,i} = ${sinrOf(setting, { receiver: 'j', stream: 'i', interference })}`,
    ])}`
}

function oma(setting: Setting, shares: Prose): Prose {
  return say`In orthogonal multiple access, the users of a group take turns, user $i$ for the share $\omega_i$ of the time. ${shares} With powers averaged over
    time, the rate is ${ownRate(setting, [], tex`\omega_i`)}`
}

function rsma(setting: Setting): Prose {
  const { group, time } = turnOf(setting)
  const common = isSwitched(setting) ? tex`\mathrm{c},s` : tex`\mathrm{c}`
  const decoding = {
    receiver: 'j',
    stream: common,
    interference: sums([[tex`l\in${group}`]], heard(setting, 'j', 'l')),
    time,
  }
  const own = {
    receiver: 'i',
    stream: 'i',
    interference: sums([[tex`l\in${group}\setminus i`]], heard(setting, 'i', 'l')),
    time,
  }
  return say`In rate-splitting multiple access ${cite('mao')}, the users of ${math(group)} first decode and cancel a common
    stream on the beam ${math(tex`\mathbf{w}_{${common}}`)}, of whose rate user $i$ has the part $c_i\ge 0$:
    ${equation([
      tex`R_i = c_i + ${time}\log_2(1 + \gamma_i),`,
      tex`\sum_{i\in${group}} c_i \le \min_{j\in${group}}\ ${time}\log_2(1 + \gamma_{\mathrm{c},j}),`,
      tex`\gamma_i = ${sinrOf(setting, own)},`,
      tex`\gamma_{\mathrm{c},j} = ${sinrOf(setting, decoding)}`,
    ])}${setting.inStudy.estimate && ' If the true channel carries less of the common stream, all parts shrink in proportion.'}`
}

function multicast(setting: Setting): Prose {
  const [stream, time] = isSwitched(setting) ? [tex`\mathrm{c},s(j)`, tex`\tau_{s(j)}`] : [tex`\mathrm{c}`, '']
  const beam = isSwitched(setting)
    ? say`a beam $\mathbf{w}_{\mathrm{c},s}$ for each side`
    : say`the beam $\mathbf{w}_{\mathrm{c}}$`
  return say`A group is sent one stream on ${beam}. Each of its users is credited with the rate of the worst, so a sum of rates
    counts it once for each user: ${equation(rateLines(setting, tex`R_i = \min_{j\in\mathcal{G}}\ `, { receiver: 'j', stream, time }))}`
}

const SCHEMES: Record<Scheme, [name: string, prose: (setting: Setting) => Prose]> = {
  noma: ['NOMA', noma],
  oma: [
    'OMA',
    (setting) =>
      oma(
        setting,
        isSwitched(setting)
          ? say`The shares are optimised, with $\sum_{i\in\mathcal{G}_s}\omega_i \le \tau_s$.`
          : say`The shares are optimised, and add up to 1.`,
      ),
  ],
  'oma-equal': ['Equal-time OMA', (setting) => oma(setting, say`Each share is $1/|\mathcal{G}|$.`)],
  sdma: [
    'SDMA',
    (setting) =>
      say`In space-division multiple access, users are served at once and the others’ signals are taken as noise, so ${whoseRate(setting)} has the rate ${privateRate(setting)}`,
  ],
  rsma: ['RSMA', rsma],
  multicast: ['Multicast', multicast],
}

export const scheme: Statement = (setting): Paragraph => {
  const [name, proseOf] = SCHEMES[setting.method.scheme]
  const cases = [
    isUplink(setting) && 'in the uplink',
    setting.inStudy.userAntennas && 'with several antennas a user',
    isSwitched(setting) && 'under time switching',
  ]
  return { heading: [name, ...cases].filter(Boolean).join(' '), prose: proseOf(setting) }
}

export const clusters: Statement = (setting) =>
  setting.method.clusters !== null && {
    heading: 'NOMA in clusters',
    prose: say`A group is divided evenly into $C$ clusters. The users of cluster $\mathcal{C}$ share one direction
      $\mathbf{u}_{\mathcal{C}}$ of unit norm, ${equation(tex`\mathbf{w}_i = \sqrt{p_i}\,\mathbf{u}_{\mathcal{C}}, \qquad i\in\mathcal{C}`)}
      The order $\prec$ holds only within a cluster, and the other clusters add
      ${math(tex`\sum_{l\in\mathcal{G}\setminus\mathcal{C}} ${heard(setting, 'j', 'l')}`)} to the denominator of
      $\gamma_{j,i}$. The method chooses the clusters, unless the order is given: they are then runs of consecutive users.`,
  }

export const sinr: Statement = ({ named }) =>
  named.has('sinr') && {
    heading: 'SINR',
    prose: say`The signal-to-interference-plus-noise ratio (SINR) of user $i$ is $\Gamma_i = 2^{R_i/t_i} - 1$, where $t_i$ is the
      share of the time in which it is served.`,
  }
