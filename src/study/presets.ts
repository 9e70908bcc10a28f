import bjornsonDistance from '../../resources/presets/bjornson-distance.json' with { type: 'json' }
import bjornsonElements from '../../resources/presets/bjornson-elements.json' with { type: 'json' }
import bzhaoErgodic from '../../resources/presets/bzhao-ergodic.json' with { type: 'json' }
import earlyStopping from '../../resources/presets/early-stopping.json' with { type: 'json' }
import example from '../../resources/presets/example.json' with { type: 'json' }
import figure4 from '../../resources/presets/figure-4.json' with { type: 'json' }
import figure5 from '../../resources/presets/figure-5.json' with { type: 'json' }
import figure6 from '../../resources/presets/figure-6.json' with { type: 'json' }
import figure7 from '../../resources/presets/figure-7.json' with { type: 'json' }
import figure8 from '../../resources/presets/figure-8.json' with { type: 'json' }
import figure9 from '../../resources/presets/figure-9.json' with { type: 'json' }
import guoRobust from '../../resources/presets/guo-robust.json' with { type: 'json' }
import imperfectSic from '../../resources/presets/imperfect-sic.json' with { type: 'json' }
import liConnected from '../../resources/presets/li-connected.json' with { type: 'json' }
import maoAngle from '../../resources/presets/mao-angle.json' with { type: 'json' }
import muMulticast from '../../resources/presets/mu-multicast.json' with { type: 'json' }
import muUnicast from '../../resources/presets/mu-unicast.json' with { type: 'json' }
import niuSecrecy from '../../resources/presets/niu-secrecy.json' with { type: 'json' }
import phaseBits from '../../resources/presets/phase-bits.json' with { type: 'json' }
import protocols from '../../resources/presets/protocols.json' with { type: 'json' }
import qwuHarvesting from '../../resources/presets/qwu-harvesting.json' with { type: 'json' }
import soleymaniPackets from '../../resources/presets/soleymani-packets.json' with { type: 'json' }
import songSensing from '../../resources/presets/song-sensing.json' with { type: 'json' }
import wangCoupled from '../../resources/presets/wang-coupled.json' with { type: 'json' }
import wuCoverage from '../../resources/presets/wu-coverage.json' with { type: 'json' }
import wuRange from '../../resources/presets/wu-range.json' with { type: 'json' }
import xuOutage from '../../resources/presets/xu-outage.json' with { type: 'json' }
import zengUplink from '../../resources/presets/zeng-uplink.json' with { type: 'json' }
import zhangActive from '../../resources/presets/zhang-active.json' with { type: 'json' }
import zhaoMimo from '../../resources/presets/zhao-mimo.json' with { type: 'json' }
import zuoClusters from '../../resources/presets/zuo-clusters.json' with { type: 'json' }
import { parseStudy } from './parse.ts'
import type { Study } from './schema.ts'

const GROUPS = {
  'Start here': { example },
  'Kinds of surface': {
    'zhang-active': zhangActive,
    'li-connected': liConnected,
    'zhao-mimo': zhaoMimo,
    protocols,
    'mu-unicast': muUnicast,
    'mu-multicast': muMulticast,
    'wang-coupled': wangCoupled,
    'phase-bits': phaseBits,
  },
  'Other objectives': {
    'niu-secrecy': niuSecrecy,
    'qwu-harvesting': qwuHarvesting,
    'song-sensing': songSensing,
    'soleymani-packets': soleymaniPackets,
  },
  'Coverage, outage and ergodic rate': {
    'wu-coverage': wuCoverage,
    'wu-range': wuRange,
    'xu-outage': xuOutage,
    'bzhao-ergodic': bzhaoErgodic,
  },
  'NOMA and OMA, after Wu et al.': {
    'figure-4': figure4,
    'figure-5': figure5,
    'figure-6': figure6,
    'figure-7': figure7,
    'figure-8': figure8,
    'figure-9': figure9,
    'early-stopping': earlyStopping,
    'imperfect-sic': imperfectSic,
  },
  'Access schemes and estimation error': {
    'zuo-clusters': zuoClusters,
    'zeng-uplink': zengUplink,
    'mao-angle': maoAngle,
    'guo-robust': guoRobust,
  },
  'Least power': {
    'bjornson-distance': bjornsonDistance,
    'bjornson-elements': bjornsonElements,
  },
}

export interface Preset {
  /** The name of its file in resources/presets, without the extension. */
  id: string
  /** Its topic. */
  group: string
  study: Study
}

/** The studies that come with the product, in the order in which they are offered. */
export function presets(): Preset[] {
  return Object.entries(GROUPS).flatMap(([group, files]) =>
    Object.entries(files).map(([id, file]) => ({ id, group, study: parseStudy(file) })),
  )
}
