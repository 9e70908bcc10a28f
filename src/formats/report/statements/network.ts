/** Who is there, where they stand, and who sends to whom. */
import { listedUsers, listenerSetsOf, userSetsOf } from '../../../model/receivers.ts'
import type { Scenario } from '../../../model/scenario.ts'
import { ROUND_SURFACE } from '../../../model/site-parameters.ts'
import { equation, math, say, TABLE, tex, type Prose } from '../prose.ts'
import { hasDirectLink, type Setting, type Statement } from '../setting.ts'
import { hasBeams, linksOf, rowOf } from './notation.ts'

function channelProse(setting: Setting): Prose {
  const { antennas, userAntennas, direct } = setting.inReport
  const { g, f, d, h } = linksOf(setting)
  const sized = (symbol: string, size: string): Prose => say`${math(symbol)} (${math(size)})`
  const [columns, rows] = [antennas || userAntennas ? 'N' : '1', userAntennas ? 'L' : '1']
  const channel = equation(tex`${h}_i = ${direct ? `${d}_i + ` : ''}${f}_i^{\mathsf{H}}\mathbf{\Phi}_{s(i)}${g}`, ',')
  return say`Its channel is ${channel} where ${sized(g, tex`M\times ${columns}`)} is the link from the AP to the surface,
    ${sized(`${f}_i`, tex`M\times ${rows}`)} the link from there to the user,
    ${direct && say`${math(`${d}_i`)} the direct link, `}and $\mathbf{\Phi}_s$ the $M\times M$ matrix that the surface
    applies towards side $s$.${userAntennas && say` For $L=1$ the channel is a row, written $\mathbf{h}_i$.`}`
}

export const notation: Statement = ({ named }) => [
  {
    heading: 'Notation',
    prose: say`Vectors and matrices are bold. The marks $(\cdot)^{*}$, $(\cdot)^{\mathsf{T}}$ and $(\cdot)^{\mathsf{H}}$ are the
    conjugate, the transpose and both, $\mathbf{I}$ is the identity, and $\mathcal{CN}$ is the circular complex Gaussian distribution.`,
  },
  (named.has('qfunc') || named.has('qfuncinv')) && {
    heading: 'Notation',
    prose: say`The function $Q$ is the tail probability of the standard normal distribution.`,
  },
]

export const network: Statement = (setting) => {
  const { antennas, userAntennas } = setting.inReport
  return {
    heading: 'Network',
    prose: say`An access point (AP) with ${antennas || userAntennas ? say`$N$ antennas` : 'one antenna'} serves $I$ users,
      each with ${userAntennas ? say`$L$ antennas` : 'one antenna'}, by way of a surface of $M$ elements. User $i$ is on
      side $s(i)$, which is $\mathrm{T}$ behind the surface (transmission) and $\mathrm{R}$ before it (reflection).
      ${channelProse(setting)}`,
  }
}

export const subchannels: Statement = ({ inStudy }) =>
  inStudy.subchannels
    ? {
        heading: 'Sub-channels',
        prose: say`The users are divided into $K$ groups $\mathcal{G}_k$, whose sizes differ by at most one. Each group has
          an orthogonal sub-channel, and one setting of the surface serves them all. The index $k$ is left out where only
          one group $\mathcal{G}$ is meant. Rates are in bit/s/Hz of one sub-channel, and their sum is not divided by $K$.`,
      }
    : { heading: 'One band', prose: say`All users form one group $\mathcal{G}$ in one band. Rates are in bit/s/Hz.` }

export const directLink: Statement = (setting) => {
  if (hasDirectLink(setting.scenario))
    return (
      !!setting.scenario.receivers?.some((set) => set.directLink === false) && {
        heading: 'Direct link',
        prose: say`The direct path is blocked for each set of receivers that ${TABLE} lists with no direct link, so
          ${math(`${linksOf(setting).d}_i = 0`)} for its members.`,
      }
    )
  return {
    heading: setting.inReport.direct ? 'No direct link' : 'Network',
    prose: say`The direct path is blocked${setting.inReport.direct && say`, so ${math(`${linksOf(setting).d}_i = 0`)}`}.`,
  }
}

function downlink(setting: Setting): Prose {
  const { otherBeams, subchannels: several } = setting.inReport
  const total = equation(
    tex`P_{\mathrm{tot}} = ${otherBeams ? tex`\sum_{\mathbf{w}\in\mathcal{W}} \|\mathbf{w}\|^2` : tex`\sum_{i} p_i`}`,
  )
  const signal = hasBeams(setting)
    ? say`on the beam $\mathbf{w}_i$, with the power $p_i = \|\mathbf{w}_i\|^2$. The set $\mathcal{W}$ holds every beam
        that is sent${several && say`, and $\mathcal{W}_k$ those of sub-channel $k$`}`
    : say`with the power $p_i$`
  return say`The AP sends user $i$’s signal ${signal}. Each receiver has Gaussian noise of power $\sigma^2$. The budget $P$
    limits the total transmit power, ${total}`
}

const LINKS: Record<Scenario['link'], Statement> = {
  downlink: (setting) => ({ heading: 'Downlink', prose: downlink(setting) }),
  uplink: (setting) => ({
    heading: 'Uplink',
    prose: say`User $i$ sends with the power $p_i$, and $P$ is the limit of each user, on average over time. The channels
      are reciprocal, so the AP hears the user through ${math(tex`${rowOf(setting, 'i')}^{\mathsf{T}}`)}, with a linear
      minimum mean-square error (MMSE) receiver and noise of power $\sigma^2$ at each antenna. The total transmit power
      is $P_{\mathrm{tot}} = \sum_i p_i$.`,
  }),
}

export const link: Statement = (setting) => LINKS[setting.scenario.link](setting)

export const userAntennas: Statement = ({ inStudy }) =>
  inStudy.userAntennas && {
    heading: 'Several antennas a user',
    prose: say`User $l$ is sent up to $\min(L,N)$ streams, whose beams are the columns of $\mathbf{W}_l$. Receiver $j$
      hears them with the covariance
      ${equation(tex`\mathbf{S}_{j,l} = \mathbf{H}_j\mathbf{W}_l\mathbf{W}_l^{\mathsf{H}}\mathbf{H}_j^{\mathsf{H}}`)}`,
  }

export const site: Statement = ({ scenario, inStudy }) => {
  if (scenario.channels) return false
  const { surfaceOffsetM, surfaceAngleDeg, apAngleDeg, apHeightM, surfaceHeightM, userHeightM } = scenario
  const heading = 'Geometry'
  return [
    {
      heading,
      prose: say`The AP stands at the origin and the surface at
        ${surfaceOffsetM ? say`$(x_{\mathrm{S}}, y_{\mathrm{S}})$` : say`$(x_{\mathrm{S}}, 0)$`}. The surface lies across the
        $x$ axis${surfaceAngleDeg !== 0 && say` before it is turned anticlockwise by $\psi_{\mathrm{S}}$`}.`,
    },
    inStudy.antennas && {
      heading,
      prose: say`The AP’s antennas are half a wavelength apart, in a row along the $y$
        axis${apAngleDeg !== 0 && say` that is then turned anticlockwise by $\psi_{\mathrm{A}}$`}.`,
    },
    inStudy.userAntennas && { heading, prose: say`A user’s antennas are half a wavelength apart, along the $y$ axis.` },
    [apHeightM, surfaceHeightM, userHeightM].some(Boolean) && {
      heading,
      prose: say`The AP, the surface and the users are at the heights $z_{\mathrm{A}}$, $z_{\mathrm{S}}$ and
        $z_{\mathrm{U}}$, which are 0 unless given.`,
    },
  ]
}

const LAYOUTS: Record<Scenario['layout'], Prose> = {
  circle: say`uniformly at random on their side’s half of a circle of radius $r_0$ round the surface`,
  ring: say`uniformly at random in their side’s half of the ring between the radii $r_{\mathrm{in}}$ and $r_0$ round the surface`,
  disc: say`uniformly at random in their side’s half of a disc of radius $r_0$ round the surface`,
  fixed: say`at the fixed positions $(x_i, y_i)$`,
  region: say`uniformly at random in a rectangle of $l_x$ by $l_y$ with its centre at $(x_0, y_0)$`,
  spot: say`uniformly at random in a disc of radius $r_0$ with its centre at $(x_0, y_0)$`,
  arc: say`on an arc of radius $r_0$ round the AP, the first on the $x$ axis and each $\psi_0$ from the last`,
}

export const layout: Statement = ({ scenario }) => {
  if (scenario.channels) return false
  const heading = 'Placement'
  const sets = [...userSetsOf(scenario).map((own) => ({ role: 'user', scenario: own })), ...listenerSetsOf(scenario)]
  const isOneSet = sets[0].scenario === scenario
  return [
    ...sets.map(({ role, scenario: own }) => ({
      heading,
      prose: say`${role[0].toUpperCase() + role.slice(1)}s stand ${LAYOUTS[own.layout]}${!['fixed', 'arc'].includes(own.layout) && ', afresh in each trial'}.`,
    })),
    !!scenario.receivers?.length && {
      heading,
      prose: say`${TABLE} lists the sets of receivers, each with what it has of its own.${!isOneSet && ' Users are numbered in the order of their sets.'}`,
    },
  ]
}

export const sides: Statement = ({ scenario }) => {
  if (scenario.channels) return false
  const heading = 'Sides'
  if (userSetsOf(scenario).some((set) => !ROUND_SURFACE.includes(set.layout)))
    return { heading, prose: say`A user whose place is beyond the plane of the surface is on side $\mathrm{T}$.` }
  if (listedUsers(scenario.receivers))
    return { heading, prose: say`A set that names no side has half of its users behind the surface, rounded down.` }
  const behind = scenario.transmitUsers === null ? say`$\lfloor I/2\rfloor$` : say`$I_{\mathrm{T}}$`
  return { heading, prose: say`The first ${behind} users are behind the surface.` }
}

export const powerDrawn: Statement = ({ named }) =>
  named.has('drawn') && {
    heading: 'Power drawn',
    prose: say`With an amplifier of efficiency $\eta$, circuits that draw $P_{\mathrm{c}}$ and elements that each draw
      $P_{\mathrm{e}}$, the network draws
      ${equation(tex`P_{\mathrm{in}} = P_{\mathrm{tot}}/\eta + P_{\mathrm{c}} + M P_{\mathrm{e}}`, ',')} without the last
      term if there is no surface.`,
  }
