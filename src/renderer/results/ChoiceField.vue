<script setup lang="ts" generic="Value">
import FieldFrame from '../fields/FieldFrame.vue'
import SelectBox from '../shared/SelectBox.vue'

defineProps<{ label: string; options: { value: Value; label: string; disabled?: boolean }[] }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <FieldFrame v-slot="{ control }" :label="label">
    <SelectBox v-model="chosen" v-bind="control" :label="label" :options="options" />
  </FieldFrame>
</template>
