<script lang="ts">
import type { Status } from '../../study/results.ts'
import ToneChip, { type Tone } from '../shared/ToneChip.vue'

export const OUTCOMES: Record<Status, { label: string; tone: Tone }> = {
  ok: { label: 'Solved', tone: 'good' },
  infeasible: { label: 'Infeasible', tone: 'warning' },
  outage: { label: 'Outage', tone: 'warning' },
  failed: { label: 'Failed', tone: 'danger' },
  pending: { label: 'Pending', tone: 'muted' },
}
</script>

<script setup lang="ts">
defineProps<{ status: Status }>()
</script>

<template>
  <ToneChip :tone="OUTCOMES[status].tone">{{ OUTCOMES[status].label }}</ToneChip>
</template>
