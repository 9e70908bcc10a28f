<script setup lang="ts">
defineProps<{ run: { done: number; total: number } }>()
</script>

<template>
  <span
    class="track"
    role="progressbar"
    aria-label="Solves done"
    aria-valuemin="0"
    :aria-valuenow="run.done"
    :aria-valuemax="run.total"
  >
    <span :style="{ width: `${(100 * run.done) / run.total}%` }" />
  </span>
</template>

<style scoped>
span {
  display: block;
  height: 6px;
  border-radius: 3px;
}

.track {
  overflow: hidden;
  background: var(--line);
}

.track > span {
  background: var(--accent);
}
</style>
