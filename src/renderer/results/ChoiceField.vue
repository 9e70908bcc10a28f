<script setup lang="ts" generic="Value">
import SelectBox from '../shared/SelectBox.vue'

defineProps<{ label: string; options: { value: Value; label: string; disabled?: boolean }[] }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <div class="field">
    <span class="muted small" aria-hidden="true">{{ label }}</span>
    <SelectBox v-model="chosen" :label="label" :options="options" />
  </div>
</template>
