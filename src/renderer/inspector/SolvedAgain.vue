<script setup lang="ts">
import type { Mismatch } from '../../lab/api.ts'
import NoticeBox from '../shared/NoticeBox.vue'

defineProps<{ mismatch: Mismatch | null; changes: string[] }>()

const NAMES: Record<string, string> = {
  sumRate: 'sum-rate',
  lowestRate: 'lowest rate',
  ratePerWatt: 'rate per watt',
  powerW: 'power',
  bound: 'ceiling',
}
const shown = (value: Mismatch['stored']): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(7))) : (value ?? 'none')
</script>

<template>
  <NoticeBox :kind="mismatch ? 'warning' : 'info'">
    This run kept no solutions, so the trial was solved again.
    <template v-if="mismatch">
      The new solve differs from what the charts count: its {{ NAMES[mismatch.field] ?? mismatch.field }} is
      {{ shown(mismatch.recomputed) }}, and the stored one is {{ shown(mismatch.stored) }}.
      {{
        changes.length > 0 ? `The method has changed since. ${changes.join(' ')}` : 'No change of solver explains it.'
      }}
    </template>
    <template v-else>It agrees with the stored metrics.</template>
  </NoticeBox>
</template>
