<script setup lang="ts">
import type { RunStatus, RunSummary } from '../../lab/api.ts'
import ToneChip, { type Tone } from '../shared/ToneChip.vue'
import { STATUS_LABELS } from './status.ts'

defineProps<{ run: RunSummary }>()
const TONES: Record<RunStatus, Tone> = {
  queued: 'muted',
  running: 'accent',
  paused: 'warning',
  interrupted: 'warning',
  cancelled: 'muted',
  done: 'good',
}
</script>

<template>
  <ToneChip :tone="TONES[run.status]">{{ STATUS_LABELS[run.status] }}</ToneChip>
</template>
