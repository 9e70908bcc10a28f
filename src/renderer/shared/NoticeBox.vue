<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

const { kind = 'info' } = defineProps<{ kind?: 'info' | 'warning' | 'error' | 'success' }>()
const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert, success: CircleCheck }
</script>

<template>
  <div class="notice" :class="kind" :role="kind === 'error' ? 'alert' : 'status'">
    <component :is="ICONS[kind]" :size="18" class="icon" aria-hidden="true" />
    <div class="words"><slot /></div>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--accent);
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 9px 12px;
  border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--panel));
  border-radius: 8px;
  background: color-mix(in srgb, var(--tone) 8%, var(--panel));
  font-size: 13px;
}

.warning {
  --tone: var(--warning);
}

.error {
  --tone: var(--danger);
}

.success {
  --tone: var(--good);
}

.icon {
  color: var(--tone);
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
