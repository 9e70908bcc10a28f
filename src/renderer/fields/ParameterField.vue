<script setup lang="ts">
// The control for any single-valued parameter, made from its declaration.
import { computed } from 'vue'
import type { Parameter, ParameterValue } from '../../model/parameter.ts'
import { valueLabel } from '../../study/labels.ts'
import { capitalised } from '../shared/format.ts'
import SelectBox from '../shared/SelectBox.vue'
import { choicesOf } from '../shared/study-words.ts'
import FieldFrame from './FieldFrame.vue'
import NumberField from './NumberField.vue'

const props = defineProps<{
  parameter: Parameter
  fault?: string
  /** Offers to leave a choice out, under this name. */
  leftOut?: string
}>()
const value = defineModel<ParameterValue | undefined>({ required: true })

const options = computed(() => {
  const { parameter, leftOut } = props
  const listed = choicesOf(parameter).map((choice) => ({
    value: choice,
    label: capitalised(valueLabel(parameter, choice)),
  }))
  return leftOut ? [{ value: undefined, label: leftOut }, ...listed] : listed
})
const help = computed(() => {
  const { parameter } = props
  return (parameter.kind === 'choice' && parameter.choices[String(value.value)]?.help) || parameter.help
})
</script>

<template>
  <NumberField
    v-if="parameter.kind === 'number'"
    :model-value="typeof value === 'number' ? value : null"
    :parameter="parameter"
    :fault="fault"
    @update:model-value="value = $event"
  />
  <FieldFrame v-else v-slot="{ control }" :label="parameter.label" :help="help" :fault="fault">
    <SelectBox v-model="value" v-bind="control" :label="parameter.label" :options="options" />
  </FieldFrame>
</template>
