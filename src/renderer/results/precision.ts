import { computed, ref, watch, type ComputedRef, type Ref } from 'vue'
import { wantedView } from '../../charts/opening.ts'
import { inSentence, targetText } from '../../charts/words.ts'
import type { Run } from '../../lab/api.ts'
import type { Metric } from '../../study/metric-list.ts'
import { measureLabel, metricOf } from '../../study/statistics/metrics.ts'
import type { View } from '../../study/view.ts'
import { counted } from '../shared/format.ts'
import { useCall } from '../shared/lab.ts'
import { useViews } from './views.ts'

export interface PrecisionForm {
  view: ComputedRef<View>
  metric: ComputedRef<Metric>
  halfWidth: Ref<number | null>
  /** The trials a point that it should take; null while that is not known. */
  needed: ComputedRef<number | null>
  /** How precise the run is now. */
  state: ComputedRef<string>
  reload: () => Promise<void>
}

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits))

/** The precision of the metric that a run's chart shows, kept up to date while the form is open. */
export function usePrecision(run: () => Run, open: Ref<boolean>): PrecisionForm {
  const views = useViews()
  const view = computed(() => views.of([run().id]))
  const measure = computed(() => wantedView([run()], view.value))
  const name = computed(() => inSentence(measureLabel(measure.value)))
  const halfWidth = ref<number | null>(null)
  const { result, reload } = useCall('analysis.precision', () =>
    open.value ? { id: run().id, halfWidth: halfWidth.value || 1, view: view.value } : undefined,
  )

  // No one value suits every metric, so the form opens on about half of the widest interval.
  watch(result, (now, before) => {
    if (now && !before) halfWidth.value = now.halfWidth ? Math.max(1e-12, rounded(now.halfWidth / 2, 1)) : null
  })

  const state = computed(() => {
    if (!result.value) return ''
    const { halfWidth: widest, unknown } = result.value
    if (widest === null) return `Too few are solved to know the precision of the ${name.value}.`
    const passed =
      unknown > 0 ? ` That passes over ${counted(unknown, 'mean')} with too few solved trials for one.` : ''
    return `The widest 95% interval of the ${name.value} is ± ${targetText(rounded(widest, 2), measure.value)}.${passed}`
  })
  return {
    view,
    metric: computed(() => metricOf(measure.value)),
    halfWidth,
    needed: computed(() => (halfWidth.value ? (result.value?.trials ?? null) : null)),
    state,
    reload,
  }
}
