<script setup lang="ts">
import type { Side } from '../../model/problem.ts'

defineProps<{ user: number; side: Side }>()
</script>

<template>
  <span
    class="badge"
    :class="side"
    role="img"
    :aria-label="`User ${user + 1}, ${side === 'T' ? 'transmission' : 'reflection'} side`"
  >
    {{ user + 1 }}
  </span>
</template>

<style scoped>
/* The shapes and colours are the map's. */
.badge {
  display: inline-block;
  min-width: 19px;
  padding: 0 3px;
  border-radius: 10px;
  background: var(--reflect);
  color: var(--panel);
  font-size: 11.5px;
  font-weight: 600;
  line-height: 19px;
  text-align: center;
}

.T {
  border-radius: 3px;
  background: var(--transmit);
}
</style>
