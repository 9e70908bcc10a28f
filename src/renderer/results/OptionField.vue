<script setup lang="ts">
// A number of the chart panel, whose narrow column has room for help only as a tooltip.
import type { NumberParameter } from '../../model/parameter.ts'
import { readValue, writeValue } from '../../study/typed-values.ts'
import TypedField from '../fields/TypedField.vue'
import { suffixOf } from '../fields/typing.ts'

defineProps<{ parameter: NumberParameter; placeholder: string }>()
const value = defineModel<number | null>({ required: true })
</script>

<template>
  <TypedField
    v-model="value"
    :label="parameter.label"
    :title="parameter.help"
    :suffix="(text) => suffixOf(parameter, value, text)"
    :placeholder="placeholder"
    :read="(text) => readValue(parameter, text)"
    :write="(shown) => writeValue(parameter, shown)"
  />
</template>
