<script setup lang="ts" generic="Value">
// The native control, because it already works by keyboard and with every screen reader.
import { ChevronDown } from '@lucide/vue'

defineOptions({ inheritAttrs: false })
defineProps<{ label: string; options: readonly { value: Value; label: string; disabled?: boolean }[] }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <span class="select" :class="$attrs.class" :style="$attrs.style as string">
    <select v-model="chosen" v-bind="{ ...$attrs, class: null, style: null }" :aria-label="label">
      <option v-for="(option, index) in options" :key="index" :value="option.value" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
    <ChevronDown :size="16" class="muted" aria-hidden="true" />
  </span>
</template>

<style scoped>
.select {
  position: relative;
  display: inline-flex;
  align-items: center;
  min-width: 0;
  max-width: 100%;
}

select {
  width: 100%;
  height: 34px;
  padding: 0 30px 0 12px;
  border: 1px solid var(--outline);
  border-radius: 6px;
  background: var(--panel);
  color: var(--text);
  font: inherit;
  font-size: 14px;
  text-overflow: ellipsis;
  appearance: none;
  cursor: pointer;
}

select:hover:enabled {
  border-color: var(--accent);
}

select:disabled {
  opacity: 0.55;
  cursor: not-allowed;
}

select[aria-invalid='true'] {
  border-color: var(--danger);
}

svg {
  position: absolute;
  right: 9px;
  pointer-events: none;
}
</style>
