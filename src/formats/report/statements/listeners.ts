/** Eavesdroppers, harvesters and targets, as `check-listeners.ts` hears them. */
import { listenersNamed } from '../../../model/formulas/texts.ts'
import type { ListenerRole } from '../../../model/problem.ts'
import { listenerRolesOf } from '../../../model/receivers.ts'
import type { Scenario } from '../../../model/scenario.ts'
import { SCHEMES } from '../../../model/schemes/index.ts'
import { SURFACES } from '../../../model/surfaces.ts'
import { equation, math, say, tex, type Equation, type Paragraph, type Prose } from '../prose.ts'
import { hasExtraBeams, type Setting, type Statement } from '../setting.ts'
import { QUANTITY_SYMBOLS } from '../symbols.ts'
import { heard, linksOf, overAllBeams, rateLines, rowOf } from './notation.ts'

const EAVESDROPPING: Record<Scenario['eavesdropping'], Prose> = {
  plain: say`An eavesdropper $e$ hears the other users’ signals as noise.`,
  cancelling: say`An eavesdropper $e$ first cancels the other users’ signals, which is the worst case.`,
}

function eavesdropper(setting: Setting): Paragraph[] {
  const { scenario, method } = setting
  const { takesTurns } = SCHEMES[method.scheme]
  const isAlone = takesTurns ?? scenario.eavesdropping === 'cancelling'
  const time = takesTurns ? tex`\omega_i` : SURFACES[method.surface].switchesInTime ? tex`\tau_{s(i)}` : ''
  const interference = isAlone ? [] : [tex`\sum_{l\in\mathcal{G}\setminus i} ${heard(setting, 'e', 'l')}`]
  const leak = rateLines(setting, tex`R_i^{\mathrm{leak}} = \max_e\ `, {
    receiver: 'e',
    stream: 'i',
    interference,
    time,
  })
  const hears = takesTurns
    ? say`Under OMA, an eavesdropper $e$ hears one signal at a time.`
    : EAVESDROPPING[scenario.eavesdropping]
  return [
    { heading: 'Eavesdroppers', prose: say`${hears} What leaks of user $i$’s signal is ${equation(leak)}` },
    {
      heading: 'Secrecy',
      prose: say`The secrecy rate of user $i$ is $R_i^{\mathrm{sec}} = \max(0, R_i - R_i^{\mathrm{leak}})$.`,
    },
  ]
}

const arriving = (setting: Setting, symbol: string): Equation =>
  equation(`${symbol} = ${overAllBeams(setting, (k) => `${linksOf(setting).h}_{e${k && ',k'}}`)}`)

const ROLES: Record<ListenerRole, (setting: Setting) => Paragraph[]> = {
  eavesdropper,
  harvester: (setting) => [
    {
      heading: 'Harvesters',
      prose: say`Before any loss in conversion, harvester $e$ receives ${arriving(setting, QUANTITY_SYMBOLS.harvested('e'))}`,
    },
  ],
  target: (setting) => [
    {
      heading: 'Targets',
      prose: say`${!setting.scenario.channels && 'A target is in pure line of sight. '}No echo, waveform or estimation bound is
        modelled, but only the power that reaches target $e$, ${arriving(setting, QUANTITY_SYMBOLS.illumination('e'))}`,
    },
  ],
}

export const listeners: Statement = (setting) => {
  const roles = [...new Set(listenerRolesOf(setting.scenario))] as ListenerRole[]
  return [
    roles.length > 0 && {
      heading: 'Listeners',
      prose: say`A listener is sent no data. Its channel has the form of a user’s, and it hears every sub-channel.`,
    },
    ...roles.flatMap((role) => ROLES[role](setting)),
  ]
}

export const extraBeams: Statement = (setting) => {
  const { scenario, method, inStudy } = setting
  if (!hasExtraBeams(setting))
    return (
      !method.extraBeams &&
      listenersNamed(method).length > 0 && {
        heading: 'No extra beams',
        prose: say`A method with no extra beams sends only the users’ signals.`,
      }
    )
  const added = inStudy.userAntennas
    ? tex`\sum_{\mathbf{z}} \mathbf{H}_j\mathbf{z}\mathbf{z}^{\mathsf{H}}\mathbf{H}_j^{\mathsf{H}}`
    : tex`\sum_{\mathbf{z}} |${rowOf(setting, 'j')}\mathbf{z}|^2`
  return {
    heading: 'Extra beams',
    prose: say`The AP may add beams $\mathbf{z}\in\mathcal{W}$ that carry no data, as artificial noise, energy or probing. They
      add ${math(added)} to the noise of receiver ${math('j')}${scenario.usersCancelExtra ? ', unless it is a user: users know them, and cancel them' : ', and users do not cancel them'}.`,
  }
}
