<script setup lang="ts">
import { computed, nextTick, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Run } from '../../lab/api.ts'
import type { DrawChoice } from '../../lab/channels/export-draws.ts'
import type { ScoredSolutions } from '../../lab/channels/import-solutions.ts'
import { CHECKED_PARAMETERS, type CheckedOptions } from '../../model/checked-options.ts'
import { messageOf } from '../../model/input-error.ts'
import type { Parameter } from '../../model/parameter.ts'
import { importedLabels, valueLabel } from '../../study/labels.ts'
import NumberField from '../fields/NumberField.vue'
import { host } from '../host/host.ts'
import { removeSolutions } from '../results/remove-solutions.ts'
import { count, counted, sentence, significant } from '../shared/format.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'
import SelectBox from '../shared/SelectBox.vue'
import { pointOptions } from '../../sentences/study-words.ts'

const FORMATS = [
  { value: 'npz', label: 'NPZ, for NumPy' },
  { value: 'mat', label: 'MAT, for MATLAB and Octave' },
] as const
const RULES = ['scheme', 'surface', 'phases', 'phaseBits', 'order'] as const
/** A connected surface's blocks, and NOMA's clusters, are seen from the file. */
const ELEMENT_RULES = ['activeShare', 'activeNoiseW', 'activeGainDb', 'leastAmplitude'] as const
const ALL_POINTS = -1

const { runId } = defineProps<{ runId: string }>()
const show = defineModel<boolean>('show', { required: true })

const run = shallowRef<Run>()
const format = ref<DrawChoice['format']>('npz')
const point = ref(ALL_POINTS)
/** Of solutions whose file names none. */
const solvedPoint = ref<number>()
const label = ref('')
/** What is left out is the sweep's value or the default; for the scheme, what the file holds. */
const rules = reactive<CheckedOptions>({})
const scored = shallowRef<ScoredSolutions>()
const fault = ref('')
const busy = ref<'export' | 'import'>()
const outcome = useTemplateRef('outcome')

const sweepPoints = computed(() => (run.value ? pointOptions(run.value.study) : []))
const points = computed(() => [{ value: ALL_POINTS, label: 'Every point' }, ...sweepPoints.value])
const solvedPoints = computed(() => [{ value: undefined, label: 'The file names its points' }, ...sweepPoints.value])

const imported = computed(() => (run.value ? importedLabels(run.value.study) : []))

const hasOrder = computed(() => (rules.scheme ?? 'noma') === 'noma')
const shownRules = computed(() => RULES.filter((name) => name !== 'order' || hasOrder.value))

const placeOf = (at: number): string => (sweepPoints.value.length > 1 ? ` (${sweepPoints.value[at].label})` : '')

function ruleOptions(name: (typeof RULES)[number]): { value: string | number | undefined; label: string }[] {
  const parameter: Parameter = CHECKED_PARAMETERS[name]
  const bits = Array.from({ length: CHECKED_PARAMETERS.phaseBits.max + 1 }, (_, value) => value)
  const values = parameter.kind === 'choice' ? Object.keys(parameter.choices) : bits
  const swept = run.value && name in run.value.study.sweep
  const implied = name === 'scheme' ? 'as the file’s arrays tell' : swept ? 'as swept' : undefined
  return [
    { value: undefined, label: implied ?? valueLabel(parameter, values[0]) },
    ...values.slice(implied ? 0 : 1).map((value) => ({ value, label: valueLabel(parameter, value) })),
  ]
}

async function attempt(work: () => Promise<unknown>, task?: typeof busy.value): Promise<void> {
  ;[busy.value, fault.value, scored.value] = [task, '', undefined]
  await work().catch((error: unknown) => (fault.value = messageOf(error)))
  busy.value = undefined
  await nextTick()
  outcome.value?.scrollIntoView({ block: 'nearest' })
}

async function exportDraws(): Promise<void> {
  const choice = { format: format.value, point: point.value === ALL_POINTS ? undefined : point.value }
  const { name, bytes } = await host.call('draws.export', { id: runId, ...choice })
  await host.saveFile(name, bytes)
}

async function importSolutions(): Promise<void> {
  const files = await host.openFiles(['npz', 'mat'])
  if (files.length === 0) return
  scored.value = await host.call('solutions.import', {
    id: runId,
    files,
    label: label.value.trim() || undefined,
    point: solvedPoint.value,
    ...rules,
    order: hasOrder.value ? rules.order : undefined,
  })
  await load()
}

async function load(): Promise<void> {
  run.value = await host.call('runs.get', { id: runId })
}

watch(
  show,
  (shown) => {
    point.value = ALL_POINTS
    solvedPoint.value = undefined
    if (shown) void attempt(load)
  },
  { immediate: true },
)
</script>

<template>
  <ModalDialog v-model:show="show" title="Compare your own method" :width="720">
    <section class="part">
      <h3>1. Take this run’s draws</h3>
      <p class="muted small">The channels of every trial, with the settings and each method’s solutions.</p>
      <div class="row">
        <SelectBox v-model="format" label="Format" :options="FORMATS" />
        <SelectBox v-if="points.length > 2" v-model="point" label="Points" :options="points" />
        <PushButton :busy="busy === 'export'" @click="attempt(exportDraws, 'export')">Export draws…</PushButton>
      </div>
    </section>
    <section class="part">
      <h3>2. Bring your solutions back</h3>
      <p class="muted small">
        An NPZ or MAT file with <code>vt</code> and <code>vr</code> (trial × element), and <code>pairs</code> and
        <code>power_w</code> (trial × sub-channel × 2), under <code>point0</code>, <code>point1</code> and so on. Each
        is checked against these rules and scored here, then joins the chart.
      </p>
      <div class="rules">
        <label :class="{ wide: sweepPoints.length <= 1 }">
          <span class="small">Name on the chart</span>
          <input v-model="label" placeholder="The file’s name" aria-label="Name on the chart" />
        </label>
        <label v-if="sweepPoints.length > 1">
          <span class="small">Point, for a file that names none</span>
          <SelectBox v-model="solvedPoint" label="Point, for a file that names none" :options="solvedPoints" />
        </label>
        <label v-for="name in shownRules" :key="name">
          <span class="small">{{ CHECKED_PARAMETERS[name].label }}</span>
          <SelectBox
            :label="CHECKED_PARAMETERS[name].label"
            :options="ruleOptions(name)"
            :model-value="rules[name]"
            @update:model-value="Object.assign(rules, { [name]: $event })"
          />
        </label>
      </div>
      <details>
        <summary class="small">Active or lossy elements</summary>
        <div class="rules">
          <NumberField
            v-for="name in ELEMENT_RULES"
            :key="name"
            :parameter="CHECKED_PARAMETERS[name]"
            :model-value="rules[name] ?? CHECKED_PARAMETERS[name].default"
            @update:model-value="Object.assign(rules, { [name]: $event ?? undefined })"
          />
        </div>
      </details>
    </section>
    <section v-if="imported.length > 0" class="part">
      <h3>Already on the chart</h3>
      <p class="muted small">Removing a method deletes its solutions from this run. Your files are not touched.</p>
      <div v-for="name in imported" :key="name" class="row">
        <span class="spacer name">{{ name }}</span>
        <PushButton small :aria-label="`Remove ${name}`" @click="attempt(() => removeSolutions(runId, name, load))"
          >Remove</PushButton
        >
      </div>
    </section>
    <div v-if="fault || scored" ref="outcome">
      <NoticeBox v-if="fault" kind="error">
        <p class="lines">{{ fault }}</p>
      </NoticeBox>
      <NoticeBox v-if="scored" :kind="scored.missing > 0 || scored.warning ? 'warning' : 'success'">
        “{{ scored.label }}” is on the chart, with {{ counted(scored.trials, 'trial') }}, of which
        {{ count(scored.infeasible) }} infeasible.
        <template v-if="scored.points.length === 1">
          Its mean sum-rate is {{ significant(scored.points[0].meanSumRate) }} bit/s/Hz{{
            placeOf(scored.points[0].point)
          }}.
        </template>
        <template v-if="scored.missing > 0">It leaves out {{ counted(scored.missing, 'trial') }} of the run.</template>
        <p v-if="scored.warning">{{ sentence(scored.warning) }}</p>
      </NoticeBox>
    </div>
    <template #actions>
      <PushButton @click="show = false">Done</PushButton>
      <PushButton primary :busy="busy === 'import'" @click="attempt(importSolutions, 'import')">
        Import solutions…
      </PushButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.part,
label {
  display: flex;
  flex-direction: column;
  gap: 6px;
}

label {
  gap: 2px;
}

.rules {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px 12px;
}

.wide {
  grid-column: 1 / -1;
}

.name {
  overflow-wrap: anywhere;
}

.lines {
  white-space: pre-line;
}
</style>
