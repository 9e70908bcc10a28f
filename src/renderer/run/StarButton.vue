<script setup lang="ts">
import { Star } from '@lucide/vue'
import type { RunSummary } from '../../lab/api.ts'
import IconButton from '../shared/IconButton.vue'
import { useRunActions } from './actions.ts'

defineProps<{ run: RunSummary }>()
const actions = useRunActions()
</script>

<template>
  <IconButton
    :label="`Star ${run.name}`"
    :icon="Star"
    :aria-pressed="run.starred"
    @click="actions.annotate({ id: run.id, starred: !run.starred })"
  />
</template>

<style scoped>
button[aria-pressed='true'] :deep(svg) {
  fill: #f5b942;
  color: var(--warning);
}
</style>
