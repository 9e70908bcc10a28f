<script setup lang="ts">
import { computed } from 'vue'
import type { Metric } from '../../study/metric-list.ts'
import { readMetricValue, writeMetricValue } from '../../study/typed-metric.ts'
import TypedBox from '../fields/TypedBox.vue'
import { useDraft } from '../study/draft.ts'

// A value of a metric in the draft, such as a question's target.
const { path, label, metric, value } = defineProps<{ path: string; label: string; metric: Metric; value: number }>()
const draft = useDraft()

const typed = computed(() => draft.state.texts[path])
const text = computed(
  () =>
    typed.value?.text ??
    writeMetricValue(metric, value, path.startsWith('find') ? draft.study.chart?.powerUnit : undefined),
)
const doubt = computed(() => (draft.faults.some((fault) => fault.path === path) ? typed.value?.doubt : undefined))

function type(written: string): void {
  draft.type(
    path,
    { text: written, label },
    written.trim() ? readMetricValue(metric, written) : { kind: 'fault', message: 'Type a number.' },
  )
}
</script>

<template>
  <TypedBox
    :data-path="path"
    :label="label"
    :text="text"
    :doubt="doubt"
    :fault="draft.faultAt(path)"
    :suffix="/[\p{L}%]\s*$/u.test(text) ? '' : metric.unit"
    @type="type"
    @finish="draft.finishTyping()"
  />
</template>
