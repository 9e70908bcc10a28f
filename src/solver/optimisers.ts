/** What each optimiser and the bound refuse. They mostly list what they take, and so refuse whatever is new. */
import type { Method } from '../model/method.ts'
import { SURFACES, type Surface } from '../model/surfaces.ts'
import { engineOf, isPaired, isWeighted, widerParts, type Rule, type Shape } from './engines.ts'

type Network = Shape & { direct: boolean; imperfectCsi: boolean }

const SUM_RATE: Method['objective'][] = ['sum-rate']
export const PAPER_SURFACES: Surface[] = ['star', 'conventional']
/** The relaxation holds every setting of these. */
const BOUNDED_SURFACES: Surface[] = [...PAPER_SURFACES, 'mode-switching', 'random', 'reflecting', 'none']

/** The rule that an option has one of some values. */
function only<Name extends keyof Method>(
  method: Method,
  name: Name,
  taken: Method[Name][],
  lacks: (what: string) => string,
): Rule {
  return [name, !taken.includes(method[name]), lacks(`the ${name} ${method[name]}`)]
}

const noneWider = (method: Method, network: Network, lacks: (what: string) => string): Rule[] =>
  widerParts(method, network).map(([path, what]) => [path, true, lacks(what)])

function paperRefuses(method: Method, network: Network): Rule[] {
  const { direct, imperfectSic, antennas } = network
  const { scheme, assignment, order, phases, phaseBits } = method
  const lacks = (what: string): string => `the paper’s method has no step for ${what}. Use the method joint`
  return [
    only(method, 'scheme', ['noma', 'oma', 'oma-equal'], lacks),
    ['method', antennas > 1, lacks('several antennas')],
    ['method', antennas === 1 && !isPaired(network), lacks('groups of other than two users')],
    ['method', isWeighted(network), lacks('weights')],
    only(method, 'surface', PAPER_SURFACES, lacks),
    ['phases', phases === 'coupled', lacks('coupled phases')],
    ['phaseBits', phaseBits > 0, lacks('phases on a grid')],
    only(method, 'objective', SUM_RATE, lacks),
    ['assignment', assignment === 'search', lacks('the assignment search')],
    ['order', scheme === 'noma' && order === 'free', lacks('a free order, since it fixes the order first')],
    ['order', order === 'given', lacks('a given order, since it makes the order follow the gains')],
    ['transmitEnergy', method.transmitEnergy !== null, lacks('a given energy split')],
    ['strongShare', method.strongShare !== null, lacks('given power shares')],
    ['method', direct, lacks('a direct link')],
    ['method', scheme === 'noma' && !!imperfectSic, lacks('imperfect SIC')],
    ...noneWider(method, network, lacks),
  ]
}

function alternatingRefuses(method: Method, network: Network): Rule[] {
  const { scheme, beams, surface, phaseBits } = method
  const lacks = (what: string): string => `alternating has no step for ${what}. Use the method joint`
  return [
    [
      'scheme',
      scheme !== 'sdma',
      `alternating sets the beams of SDMA, not of ${scheme}. Use sdma, or the method joint`,
    ],
    only(method, 'objective', SUM_RATE, lacks),
    ['beams', beams !== 'optimised', lacks(`${beams} beams`)],
    ['surface', SURFACES[surface].switchesInTime || SURFACES[surface].choosesSides, lacks(`the surface ${surface}`)],
    ['phaseBits', phaseBits > 0, lacks('phases on a grid')],
    only(method, 'assignment', ['given'], lacks),
    ...noneWider(method, network, lacks),
  ]
}

export const OPTIMISERS: Record<Method['method'], { refuses(method: Method, network: Network): Rule[] }> = {
  // It takes whatever its engine does.
  joint: { refuses: () => [] },
  paper: { refuses: paperRefuses },
  alternating: { refuses: alternatingRefuses },
  program: {
    refuses: ({ program }) => [
      ['program', program === null, 'is missing. Give the name under which the program is registered'],
    ],
  },
}

export function boundRefuses(method: Method, network: Network): Rule[] {
  const { scheme, surface, objective, rateMargin } = method
  const beamed =
    scheme === 'noma'
      ? 'NOMA with several antennas, a given order or given shares, or larger groups under imperfect SIC'
      : scheme
  const wider = widerParts(method, network)
  const uncovered: [broken: boolean, what: string][] = [
    [!BOUNDED_SURFACES.includes(surface), surface],
    [!SUM_RATE.includes(objective), `the objective ${objective}`],
    ...wider.map(([, what]): [boolean, string] => [true, what]),
    [wider.length === 0 && engineOf(method, network) !== 'gains', beamed],
    [isWeighted(network), 'unequal weights'],
    [rateMargin > 0, 'a margin on the minimum rates'],
    [network.direct, 'a direct link'],
    [network.imperfectCsi, 'imperfect CSI'],
  ]
  return uncovered.map(([broken, what]) => ['bound', broken, `the bound does not cover ${what}. Turn it off`])
}
