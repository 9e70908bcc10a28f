<script setup lang="ts">
import type { NumberParameter } from '../../model/parameter.ts'
import { readValue, writeValue } from '../../study/typed-values.ts'
import TypedField from './TypedField.vue'
import { suffixOf } from './typing.ts'

defineProps<{ parameter: NumberParameter; fault?: string }>()
const value = defineModel<number | null>({ required: true })
</script>

<template>
  <TypedField
    v-model="value"
    :label="parameter.label"
    :help="parameter.help"
    :fault="fault"
    :suffix="(text) => suffixOf(parameter, value, text)"
    :placeholder="parameter.default === null ? 'automatic' : ''"
    :read="(text) => readValue(parameter, text)"
    :write="(shown) => writeValue(parameter, shown)"
  />
</template>
