/** What does not go with an active, connected or lossy surface, with several antennas a user, or with the uplink. */
import { needsHops, type Method } from '../model/method.ts'
import { SURFACES } from '../model/surfaces.ts'
import { variantsOf, type Rule, type Shape } from './engines.ts'

export function variantRules(method: Method, known: { imperfectCsi: boolean; onlyCascaded?: boolean }): Rule[] {
  const [variant, ...others] = variantsOf(method)
  if (!variant) return []
  const [path, what] = variant
  const { surface, phases, phaseBits, transmitEnergy } = method
  const beside = (other: string): string => `the model has ${what} or ${other}, but not both. Leave one out`
  const hops = `the two hops are needed for ${what}`
  return [
    ...others.map(([name, other]): Rule => [name, true, beside(other)]),
    [
      path,
      !SURFACES[surface].hasVariants,
      `the surface ${surface} cannot have ${path}. Use the surface star, reflecting or conventional, or leave it out`,
    ],
    ['phases', phases === 'coupled', beside('coupled phases')],
    ['phaseBits', phaseBits > 0, beside('phases on a grid')],
    ['transmitEnergy', transmitEnergy !== null, beside('a given energy split')],
    [
      path,
      needsHops(method) && !!known.onlyCascaded,
      `${hops}, and these channels hold only their product. Give apSurface and surfaceUser, or leave it out`,
    ],
    [
      path,
      needsHops(method) && known.imperfectCsi,
      `${hops}, and an estimate is only of their product. Set csiError to 0, or leave it out`,
    ],
  ]
}

function uplinkRules({ scheme, activeShare, beams, strongShare, equalPower }: Method): Rule[] {
  return [
    [
      'scheme',
      scheme === 'rsma' || scheme === 'multicast',
      `${scheme} has a stream that all users share, which the uplink has not. Use noma, oma or sdma`,
    ],
    ['activeShare', activeShare !== null, 'an active surface is modelled in the downlink only. Leave it out'],
    ['beams', beams !== 'optimised', 'the uplink has no beams to fix: its receiver is always MMSE. Leave it out'],
    [
      equalPower ? 'equalPower' : 'strongShare',
      strongShare !== null || equalPower,
      'in the uplink each user has a limit of its own, so there is no power to share. Leave it out',
    ],
  ]
}

function streamRules({ scheme, beams, equalPower }: Method): Rule[] {
  return [
    [
      'scheme',
      !['sdma', 'oma', 'oma-equal'].includes(scheme),
      `${scheme} is modelled with one antenna a user. Use sdma or oma, or give each user one antenna`,
    ],
    ['equalPower', equalPower, 'equal powers are modelled with one antenna a user. Leave it out'],
    ['beams', beams !== 'optimised', `${beams} beams are defined for one antenna a user. Leave it out`],
  ]
}

export function linkRules(method: Method, { link, userAntennas = 1 }: Shape): Rule[] {
  return [...(link === 'uplink' ? uplinkRules(method) : []), ...(userAntennas > 1 ? streamRules(method) : [])]
}
