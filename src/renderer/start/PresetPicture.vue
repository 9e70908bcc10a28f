<script setup lang="ts">
import { computed } from 'vue'
import { inkColour } from '../../charts/palette.ts'
import { useTheme } from '../shell/theme.ts'

// The curves of a preset's figure, as `npm run pictures` drew them from a short run.
import pictures from '../../../resources/pictures.json' with { type: 'json' }

const { id } = defineProps<{ id: string }>()
const theme = useTheme()
const curves = computed(() => (pictures as Record<string, { ink: number; path: string }[]>)[id] ?? [])
</script>

<template>
  <svg viewBox="-3 -4 106 108" preserveAspectRatio="none" aria-hidden="true">
    <path v-for="({ ink, path }, at) in curves" :key="at" :d="path" :stroke="inkColour(ink, theme.dark)" />
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  height: 72px;
  border-bottom: 1px solid var(--outline);
  border-left: 1px solid var(--outline);
}

path {
  fill: none;
  stroke-linejoin: round;
  stroke-width: 1.6;
  vector-effect: non-scaling-stroke;
}
</style>
