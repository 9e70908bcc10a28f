import type { Scheme } from '../method.ts'
import { MULTICAST } from './multicast.ts'
import { NOMA } from './noma.ts'
import { EQUAL_TIME_OMA, OMA } from './oma.ts'
import { RSMA } from './rsma.ts'
import type { SchemeRules } from './scheme.ts'
import { SDMA } from './sdma.ts'

export const SCHEMES: Record<Scheme, SchemeRules> = {
  noma: NOMA,
  oma: OMA,
  'oma-equal': EQUAL_TIME_OMA,
  sdma: SDMA,
  rsma: RSMA,
  multicast: MULTICAST,
}
