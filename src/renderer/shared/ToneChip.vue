<script setup lang="ts">
export type Tone = 'good' | 'accent' | 'warning' | 'danger' | 'muted'

defineProps<{ tone: Tone }>()
</script>

<template>
  <span class="chip" :style="{ '--tone': `var(--${tone})` }"><slot /></span>
</template>

<style scoped>
span.chip {
  background: color-mix(in srgb, var(--tone) 11%, var(--panel));
  color: var(--tone);
}
</style>
