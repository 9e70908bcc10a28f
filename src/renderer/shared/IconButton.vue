<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ label: string; icon: Component }>()
</script>

<template>
  <button type="button" class="bare icon-button" :aria-label="label" :title="label">
    <component :is="icon" :size="17" aria-hidden="true" />
  </button>
</template>

<style scoped>
.icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 32px;
  height: 32px;
  border-radius: 6px;
  color: var(--muted);
  vertical-align: middle;
}

.icon-button:hover:enabled {
  background: var(--sunken);
  color: var(--text);
}

.icon-button:disabled {
  opacity: 0.4;
  cursor: default;
}
</style>
