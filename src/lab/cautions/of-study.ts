// All that can be said against a study before it has run.
import { optimisedMetrics, panelViews } from '../../study/opening.ts'
import { gravestFirst, type Caution } from '../../study/cautions/caution.ts'
import { settingCautions } from '../../study/cautions/settings.ts'
import { channelCautions } from '../../study/channel-checks.ts'
import { asAsked } from '../../study/plan.ts'
import { questionOf } from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import type { Study } from '../../study/schema.ts'
import type { FullView, View } from '../../study/view.ts'
import type { BoundStudy } from '../channels/bind.ts'
import { methodCautions } from './methods.ts'
import { modelCautions } from './model.ts'
import { sharedOutage } from './outage.ts'

/** The metric of each panel and of the question. Where none is named, each that some method optimises. */
export function shownMeasures(study: Study, request: View = {}): FullView[] {
  const views = panelViews([{ study }], request)
  const [view] = views
  const isNamed = request.metric ?? view.panels?.[0]?.metric ?? study.chart?.metric ?? questionOf(study)
  const shown =
    isNamed || views.length > 1 ? views : optimisedMetrics([{ study }]).map((metric) => ({ ...view, metric }))
  const asked = askedMeasure(study)
  const isAskedToo = questionOf(study) && !shown.some(({ metric }) => metric === asked.metric)
  return isAskedToo ? [...shown, { ...view, ...asked, outageRate: asked.outageRate ?? null }] : shown
}

/** Those that depend neither on what is charted nor on imported numbers. */
export const setUpCautions = (study: Study): Caution[] => [
  ...modelCautions(study),
  ...settingCautions(asAsked(study)),
  ...methodCautions(study),
]

export const studyCautions = ({ study, channels }: Pick<BoundStudy, 'study' | 'channels'>): Caution[] =>
  gravestFirst([
    ...setUpCautions(study),
    ...(channels ? channelCautions(study, channels) : []),
    ...sharedOutage(study, shownMeasures(study)),
  ])
