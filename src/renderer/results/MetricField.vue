<script setup lang="ts">
// A value of a metric, in whichever way that metric may be typed.
import type { Metric } from '../../study/metric-list.ts'
import { readMetricValue, writeMetricValue } from '../../study/typed-metric.ts'
import TypedField from '../fields/TypedField.vue'

const { metric, powerUnit } = defineProps<{ metric: Metric; label: string; powerUnit?: string }>()
const value = defineModel<number | null>({ required: true })

/** The unit, unless the text names one. */
const suffix = (text: string): string => (/[\p{L}%]\s*$/u.test(text) ? '' : (metric.unit ?? ''))
</script>

<template>
  <TypedField
    v-model="value"
    :label="label"
    :suffix="suffix"
    :read="(text) => readMetricValue(metric, text)"
    :write="(shown) => writeMetricValue(metric, shown, powerUnit)"
  />
</template>
