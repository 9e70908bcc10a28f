<script setup lang="ts">
import { useTemplateRef } from 'vue'

const props = defineProps<{ steps: { id: string; label: string }[] }>()
const current = defineModel<string>({ required: true })
const list = useTemplateRef('list')

function move(by: number): void {
  const { steps } = props
  const next = (steps.findIndex(({ id }) => id === current.value) + by + steps.length) % steps.length
  current.value = steps[next].id
  list.value?.querySelectorAll('button')[next].focus()
}
</script>

<template>
  <div
    ref="list"
    role="tablist"
    aria-label="Steps"
    @keydown.left.exact.prevent="move(-1)"
    @keydown.right.exact.prevent="move(1)"
  >
    <button
      v-for="(step, index) in steps"
      :id="`tab-${step.id}`"
      :key="step.id"
      type="button"
      class="bare"
      role="tab"
      :aria-selected="step.id === current"
      :aria-controls="`step-${step.id}`"
      @click="current = step.id"
    >
      <span class="step-number" aria-hidden="true">{{ index + 1 }}</span>
      {{ step.label }}
    </button>
  </div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  gap: 24px;
  border-bottom: 1px solid var(--line);
}

button {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-bottom: -1px;
  padding: 4px 2px 10px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
}

button:hover,
button[aria-selected='true'] {
  color: var(--text);
}

button[aria-selected='true'] {
  border-color: var(--accent);
}

.step-number {
  display: grid;
  place-items: center;
  width: 22px;
  height: 22px;
  border-radius: 50%;
  background: var(--sunken);
  font-size: 12px;
}

[aria-selected='true'] .step-number {
  background: var(--accent);
  color: var(--panel);
}
</style>
