<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'

const props = defineProps<{
  primary?: boolean
  /** For what cannot be undone. */
  danger?: boolean
  quiet?: boolean
  small?: boolean
  /** Takes no press, but keeps the focus, which a disabled button would drop. */
  busy?: boolean
}>()
const emit = defineEmits<{ click: [] }>()

function press(event: Event): void {
  if (props.busy) event.preventDefault()
  else emit('click')
}
</script>

<template>
  <button type="button" class="push" :class="{ primary, danger, quiet, small }" :aria-busy="busy" @click="press">
    <LoaderCircle v-if="busy" :size="16" class="spinner" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.push {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: 34px;
  padding: 0 14px;
  border: 1px solid var(--outline);
  border-radius: 6px;
  background: none;
  color: var(--text);
  font: inherit;
  font-size: 14px;
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}

.small {
  height: 28px;
  padding: 0 10px;
  font-size: 13px;
}

.push:hover:enabled {
  border-color: var(--accent);
  color: var(--accent);
}

.quiet,
.quiet:hover:enabled {
  border-color: transparent;
}

.push:is(.primary, .danger),
.push:is(.primary, .danger):hover:enabled {
  border-color: transparent;
  background: var(--accent);
  color: var(--panel);
}

.push.primary:hover:enabled {
  background: var(--accent-strong);
}

.push.danger,
.push.danger:hover:enabled {
  background: var(--danger);
}

.push:disabled {
  opacity: 0.5;
  cursor: not-allowed;
}

.spinner {
  animation: turn 1s linear infinite;
}

.push :deep(.spinner ~ svg) {
  display: none;
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
