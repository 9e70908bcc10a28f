<script setup lang="ts">
import type { Reading } from '../../study/typed-values.ts'
import { FIGURE_LIMITS } from '../../study/figure-options.ts'
import TypedField from '../fields/TypedField.vue'

// Wording in a figure. Left empty, the usual one stands.
defineProps<{ label: string; usual?: string }>()
const wording = defineModel<string | null>({ required: true })

function read(text: string): Reading<string | null> {
  const most = FIGURE_LIMITS.wording
  return text.length > most
    ? { kind: 'fault', message: `Use at most ${most} characters.` }
    : { kind: 'value', value: text.trim() || null }
}
</script>

<template>
  <TypedField v-model="wording" :label="label" :placeholder="usual" :read="read" :write="(text) => text ?? ''" />
</template>
