<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ title?: string; hint?: string }>()
const id = useId()
</script>

<template>
  <section class="panel" :aria-labelledby="title && id">
    <div v-if="title || $slots.actions" class="row">
      <div class="spacer">
        <h2 v-if="title" :id="id">{{ title }}</h2>
        <p v-if="hint" class="muted small">{{ hint }}</p>
      </div>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  gap: 14px;
  min-width: 0;
  padding: 16px 20px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
}
</style>
