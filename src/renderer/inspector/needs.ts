// The account of an infeasible trial, in words.
import type { CommonNeed, Infeasibility } from '../../lab/infeasibility.ts'
import { sum } from '../../model/units.ts'
import { percent, significant } from '../shared/format.ts'
import { usersText } from './streams.ts'

/** Writes a power with its unit. */
type Power = (watts: number) => string

const inWatts: Power = (watts) => `${significant(watts)} W`

function againstBudget(neededW: number, budgetW: number, power: Power): string {
  const [excess, budget] = [neededW / budgetW, `the budget of ${power(budgetW)}`]
  if (excess <= 1) return `within ${budget}, so a solution exists that this method missed`
  return `${excess < 2 ? `${significant(100 * (excess - 1), 2)}% over` : `${significant(excess, 3)} times`} ${budget}`
}

export const commonName = ({ side }: CommonNeed): string =>
  side ? `${{ T: 'transmitted', R: 'reflected' }[side]} common stream` : 'common stream'

function costliest({ users, common, budgetOf }: Infeasibility, neededW: number): string {
  const streams = [
    ...users.map(({ powerW }, user) => ({ name: usersText([user]), powerW: powerW ?? 0, cause: '' })),
    ...common.map(({ subchannel, powerW, limitedBy }, at) => ({
      name: `The ${commonName(common[at])}${common.some((other) => other.subchannel > 0) ? ` of sub-channel ${subchannel + 1}` : ''}`,
      powerW,
      cause:
        limitedBy.length > 1 && limitedBy.length === users.filter((user) => user.subchannel === subchannel).length
          ? ' All of its users hear that stream equally well.'
          : ` ${usersText(limitedBy)} ${limitedBy.length > 1 ? 'hear' : 'hears'} that stream worst.`,
    })),
  ]
  const { name, powerW, cause } = streams.reduce((most, stream) => (stream.powerW > most.powerW ? stream : most))
  if (budgetOf === 'each user') return `That is the limit of each user, and ${name.toLowerCase()} needs all of it.`
  if (budgetOf) {
    const share = percent(powerW / sum(streams.map((stream) => stream.powerW)))
    return `The access point and the surface share it. ${name} costs most, with ${share} of what the access point sends.${cause}`
  }
  return `${name} costs most, with ${percent(powerW / neededW)} of it.${cause}`
}

function unreachable({ users, strongShare, rateCap = Infinity }: Infeasibility): string {
  const none = 'No power was found that would do, however large.'
  if (strongShare === undefined) return `${none} Lower the minimum rate.`
  const cap = users.some(({ minRate }) => minRate >= rateCap)
    ? ` While the strong user’s share is ${strongShare}, a stream that it cancels stays under ${significant(rateCap, 3)} bit/s/Hz.`
    : ''
  return `${none}${cap} Lower the minimum rate, or change the given power share.`
}

const STATISTICAL =
  ' That is with a surface that is set from statistics for the least power, which need not be this method’s own. Full knowledge may need less.'

function cost(needs: Infeasibility, power: Power): string {
  const { neededW, budgetW, failure } = needs
  if (failure) return `The least power could not be sought. ${failure}`
  if (neededW === null) return unreachable(needs)
  const against = againstBudget(neededW, budgetW, power)
  return `The least power found that would do is ${power(neededW)}, ${against}. ${costliest(needs, neededW)}${needs.statistical ? STATISTICAL : ''}`
}

/** `certified` says whether the run has already sought a proof. */
export function needsText(needs: Infeasibility, certified: boolean, power = inWatts): string {
  const mayBeProven = needs.certifiable && !certified && (needs.neededW ?? Infinity) > needs.budgetW
  return `${cost(needs, power)}${mayBeProven ? ' Turn on Certify to seek a proof that the budget is too small.' : ''}`
}
