<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Figure, SweepChoice } from '../../charts/figure.ts'
import { KINDS } from '../../charts/kinds/index.ts'
import { indexed } from '../../sentences/study-words.ts'
import { stated } from '../../model/parameter.ts'
import { UNSET_AXES } from '../../study/figure-options.ts'
import { metricNamed, metricNames, type MetricName } from '../../study/metric-list.ts'
import type { Average } from '../../study/average-list.ts'
import { scaleOf } from '../../study/scale.ts'
import { metricOf } from '../../study/statistics/metrics.ts'
import { VIEW_PARAMETERS, type ChartKind, type View } from '../../study/view.ts'
import PushButton from '../shared/PushButton.vue'
import ChoiceField from './ChoiceField.vue'
import CurvesDialog from './CurvesDialog.vue'
import MetricField from './MetricField.vue'
import MetricsDialog from './MetricsDialog.vue'
import OptionField from './OptionField.vue'
import { optionsOf } from './options.ts'

const props = defineProps<{
  figure: Figure
  request: View
  /** Those from which a panel may choose. */
  runs: (string | null)[]
  /** The run that keeps a metric which is added here. */
  runId?: string
}>()
const emit = defineEmits<{ change: [changes: View] }>()

const editing = ref<'metrics' | 'curves'>()

const ALL = -1

// The request shows at once; the figure follows with the choices that it made.
const view = computed(() => {
  const { defined, metric } = props.figure.view
  const wanted = { ...props.figure.view, ...stated(props.request), defined }
  return metricNamed(wanted.metric, defined) ? wanted : { ...wanted, metric }
})
const kind = computed(() => KINDS[view.value.kind])
const metric = computed(() => metricOf(view.value))
const scale = computed(() => scaleOf({ ...view.value, ...(!offers('average') && { average: 'mean' }) }))
const choices = computed(() => props.figure.choices)
const offers = (option: keyof View): boolean => kind.value.options.includes(option)
const offersEachUser = computed(() => offers('userCurves') && metric.value.ofOneUser)
const switches = computed(() => [
  ...(offersEachUser.value ? (['userCurves'] as const) : []),
  ...(['feasibleOnly', 'singleTrials'] as const).filter(offers),
])

const kinds = computed(() =>
  (Object.keys(KINDS) as ChartKind[]).map((value) => {
    const [{ label }, unfit] = [VIEW_PARAMETERS.kind.choices[value], choices.value.unfit[value]]
    return { value, label: unfit ? `${label} (${unfit})` : label, disabled: !!unfit }
  }),
)
const metrics = computed(() =>
  metricNames(view.value.defined).map((value) => {
    const { label, share } = metricOf({ ...view.value, metric: value })
    return { value, label, disabled: (share && kind.value.spread) || value in choices.value.unmeasured }
  }),
)
const averages = computed(() =>
  optionsOf(VIEW_PARAMETERS.average).filter(
    ({ value }) => scaleOf({ ...view.value, average: value }).average === value,
  ),
)
const axes = computed(() => (choices.value.sweeps.length > 1 ? (['x', 'y'] as const).slice(0, kind.value.axes) : []))
const showsPower = computed(
  () => (offers('metric') && metric.value.unit === 'W') || choices.value.sweeps.some(({ isPower }) => isPower),
)
const offAxes = computed(() =>
  choices.value.sweeps.filter(({ name }) => name !== props.figure.view.x && name !== props.figure.view.y),
)

/** A scatter has its metric on both sides. */
const unsetAxis = (side: 'x' | 'y'): View =>
  kind.value.paired ? { ...UNSET_AXES.x, ...UNSET_AXES.y } : UNSET_AXES[side]

function chooseKind(next: ChartKind): void {
  emit('change', {
    kind: next,
    ...UNSET_AXES.x,
    ...UNSET_AXES.y,
    ...((KINDS[next].single !== kind.value.single || kind.value.paired) && { methods: undefined }),
  })
}

/** A target and a curve are values of one metric. */
function chooseMetric(next?: MetricName): void {
  const side = view.value.kind === 'distribution' ? 'x' : 'y'
  emit('change', { metric: next, target: null, curves: undefined, ...unsetAxis(side) })
}

/** Limits and ticks outlast another average, but not another unit. */
function chooseAverage(average: Average): void {
  const next = scaleOf({ ...view.value, average })
  const side = view.value.kind === 'tornado' ? 'x' : 'y'
  const isAlike = next.unit === scale.value.unit && (side === 'y' || next.changeUnit === scale.value.changeUnit)
  emit('change', { average, ...(!isAlike && UNSET_AXES[side]) })
}

function chooseAxis(axis: 'x' | 'y', name: string | undefined): void {
  const other = axis === 'x' ? 'y' : 'x'
  const shown = props.figure.view
  emit('change', { ...UNSET_AXES[axis], [axis]: name, [other]: shown[other] === name ? shown[axis] : shown[other] })
}

function holdOptions({ name, values, held }: SweepChoice): { value: number; label: string; disabled?: boolean }[] {
  const tooMany =
    kind.value.single ||
    kind.value.paired ||
    (held !== undefined && props.request.at !== undefined && !(name in props.request.at))
  return [{ value: ALL, label: 'All', disabled: tooMany }, ...values.map(({ label }, value) => ({ value, label }))]
}

function hold({ name, values }: SweepChoice, index: number): void {
  emit('change', { at: stated({ ...props.figure.view.at, [name]: values[index]?.value }) })
}

// A kept figure names its methods, and the chart says which numbers they have now.
const shownMethods = computed(
  () =>
    (view.value.methods?.every(Number.isInteger) ? view.value.methods : (props.figure.view.methods ?? [])) as number[],
)

/** Choosing the method of the other axis swaps the two. */
function choosePaired(side: number, method: number): void {
  const pair = props.figure.view.methods as number[]
  emit('change', { methods: pair[1 - side] === method ? pair.toReversed() : pair.with(side, method) })
}

function toggleMethod(method: number): void {
  const shown = shownMethods.value
  const others = shown.filter((other) => other !== method)
  emit('change', { methods: others.length < shown.length ? others : [...shown, method].sort((a, b) => a - b) })
}
</script>

<template>
  <div class="controls" role="group" aria-label="Chart options">
    <ChoiceField
      v-if="runs.length > 1"
      label="Run"
      :options="[{ value: ALL, label: 'All' }, ...indexed(runs.map((name) => name ?? 'Deleted'))]"
      :model-value="view.runs?.[0] ?? ALL"
      @update:model-value="emit('change', { runs: $event === ALL ? undefined : [$event], methods: undefined })"
    />
    <ChoiceField label="Chart" :options="kinds" :model-value="view.kind" @update:model-value="chooseKind" />
    <ChoiceField
      v-if="offers('metric')"
      label="Metric"
      :title="metric.help"
      :options="metrics"
      :model-value="view.metric"
      @update:model-value="chooseMetric"
    />
    <div v-if="runId && offers('metric')" class="row formulas">
      <PushButton small quiet @click="editing = 'metrics'">Add a metric…</PushButton>
      <PushButton v-if="view.kind === 'line'" small quiet @click="editing = 'curves'">Add a curve…</PushButton>
    </div>
    <MetricsDialog
      v-if="runId && editing === 'metrics'"
      :run-id="runId"
      @added="chooseMetric"
      @close="editing = undefined"
    />
    <CurvesDialog
      v-if="runId && editing === 'curves'"
      :run-id="runId"
      :curves="view.curves ?? {}"
      @change="emit('change', { curves: $event })"
      @close="editing = undefined"
    />
    <ChoiceField
      v-if="offers('average') && !metric.share"
      :label="VIEW_PARAMETERS.average.label"
      :title="VIEW_PARAMETERS.average.choices[view.average].help"
      :options="averages"
      :model-value="scale.average"
      @update:model-value="chooseAverage"
    />
    <OptionField
      v-if="offers('metric') && metric.labelBelow"
      placeholder="Minimum rates"
      :parameter="VIEW_PARAMETERS.outageRate"
      :model-value="view.outageRate"
      @update:model-value="emit('change', { outageRate: $event })"
    />
    <OptionField
      v-if="offers('metric') && metric.ofOneUser && !(offersEachUser && view.userCurves)"
      placeholder="1"
      :parameter="VIEW_PARAMETERS.user"
      :model-value="view.user"
      @update:model-value="emit('change', { user: $event ?? undefined })"
    />
    <MetricField
      v-if="offers('target')"
      :key="`${view.metric} ${scale.unit}`"
      placeholder="None"
      :label="VIEW_PARAMETERS.target.label"
      :title="VIEW_PARAMETERS.target.help"
      :scale="scale"
      :model-value="view.target"
      @update:model-value="emit('change', { target: $event })"
    />
    <OptionField
      v-if="offers('trial')"
      placeholder="Mean of the trials"
      :parameter="VIEW_PARAMETERS.trial"
      :model-value="view.trial"
      @update:model-value="emit('change', { trial: $event })"
    />
    <ChoiceField
      v-for="axis in axes"
      :key="axis"
      :label="axis === 'x' ? 'Horizontal axis' : 'Vertical axis'"
      :options="choices.sweeps.map(({ name, label }) => ({ value: name as string | undefined, label }))"
      :model-value="figure.view[axis]"
      @update:model-value="chooseAxis(axis, $event)"
    />
    <ChoiceField
      v-for="sweep in offAxes"
      :key="sweep.name"
      :label="sweep.label"
      :options="holdOptions(sweep)"
      :model-value="sweep.held ?? ALL"
      @update:model-value="hold(sweep, $event)"
    />
    <ChoiceField
      v-if="kind.single && choices.methods.length > 1"
      label="Method"
      :options="choices.methods.map((label, value) => ({ value, label }))"
      :model-value="shownMethods[0] ?? 0"
      @update:model-value="emit('change', { methods: [$event] })"
    />
    <ChoiceField
      v-for="(label, side) in KINDS[figure.view.kind].paired ? ['Horizontal method', 'Vertical method'] : []"
      :key="label"
      :label="label"
      :options="indexed(choices.methods)"
      :model-value="Number(figure.view.methods?.[side])"
      @update:model-value="choosePaired(side, $event)"
    />
    <ChoiceField
      v-if="showsPower"
      :label="VIEW_PARAMETERS.powerUnit.label"
      :options="optionsOf(VIEW_PARAMETERS.powerUnit)"
      :model-value="view.powerUnit"
      @update:model-value="
        emit('change', {
          powerUnit: $event,
          ...unsetAxis(metric.unit === 'W' && !['tornado', 'distribution'].includes(view.kind) ? 'y' : 'x'),
        })
      "
    />
    <label v-if="view.kind === 'line' && metric.share" class="switch">
      <input
        type="checkbox"
        :checked="view.yScale === 'log'"
        @change="emit('change', { yScale: view.yScale === 'log' ? 'auto' : 'log' })"
      />
      Logarithmic axis
    </label>
    <label v-for="name in switches" :key="name" class="switch" :title="VIEW_PARAMETERS[name].help">
      <input type="checkbox" :checked="view[name]" @change="emit('change', { [name]: !view[name] })" />
      {{ VIEW_PARAMETERS[name].label }}
    </label>
    <details v-if="!kind.single && !kind.paired && choices.methods.length > 1">
      <summary>Methods shown</summary>
      <label v-for="(label, method) in choices.methods" :key="method" class="switch small">
        <input
          type="checkbox"
          :checked="shownMethods.includes(method)"
          :disabled="shownMethods.length === 1 && shownMethods[0] === method"
          @change="toggleMethod(method)"
        />
        {{ label }}
      </label>
    </details>
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  flex-direction: column;
  gap: 4px;
}

.formulas {
  flex-wrap: wrap;
  gap: 0 4px;
  margin-bottom: 6px;
}

.switch {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 24px;
  overflow-wrap: anywhere;
}
</style>
