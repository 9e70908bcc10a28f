import type { TrialView } from '../../lab/api.ts'
import type { Solved } from '../../model/solution.ts'

interface ListedRates {
  heading: string
  /** One for each sub-channel, or for each cluster. */
  rows: { user: number; rate: number }[][]
}

/** Only with one antenna and a free order is the first user the strong one. */
function orderText({ scheme, beams }: Solved, { link, options }: Pick<TrialView, 'link' | 'options'>): string {
  if (scheme !== 'noma') return ''
  if (link === 'uplink') return ', decoded from the right'
  const isByGain = options.order !== 'given' && (beams?.re[0][0].length ?? 1) === 1
  return isByGain ? ', strong user first' : '. Each user cancels those after it'
}

export function listedRates(solved: Solved, view: Pick<TrialView, 'link' | 'options'>): ListedRates {
  const { groups, rates, clusters, pairs } = solved
  const rows = groups.flatMap((group, subchannel) => {
    const entries = group.map((user, place) => ({ user, rate: rates[subchannel][place] }))
    return [...Map.groupBy(entries, (_, place) => clusters?.[subchannel][place]).values()]
  })
  const who = clusters ? 'Clusters' : pairs ? 'Pairs' : 'Users'
  return { heading: `${who} and their rates${orderText(solved, view)}`, rows }
}
