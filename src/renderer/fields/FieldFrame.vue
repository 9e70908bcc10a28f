<script setup lang="ts">
// A label, a control, and beneath it the help or what is wrong. The slot gets the attributes that tie them together.
import { computed, useId } from 'vue'
import { sentence } from '../shared/format.ts'

const props = defineProps<{ label: string; help?: string; fault?: string; caution?: string; asking?: boolean }>()
const id = useId()
const control = computed(() => ({
  id,
  'aria-describedby': `${id}-note`,
  'aria-invalid': props.fault ? ('true' as const) : undefined,
}))
</script>

<template>
  <div class="field" :data-fault="fault ? '' : undefined">
    <label :for="id">{{ label }}</label>
    <slot :control="control" />
    <div :id="`${id}-note`" class="small">
      <p v-if="fault" role="alert" :class="asking ? 'question' : 'fault'">{{ sentence(fault) }}</p>
      <p v-else-if="caution" class="question">{{ caution }}</p>
      <p v-else-if="help" class="muted">{{ help }}</p>
    </div>
    <slot name="after" />
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

label {
  font-size: 13px;
  font-weight: 500;
}

p {
  line-height: 1.4;
  overflow-wrap: anywhere;
}

.fault {
  color: var(--danger);
}

.question {
  color: var(--warning);
}
</style>
