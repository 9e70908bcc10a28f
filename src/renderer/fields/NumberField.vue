<script setup lang="ts">
import { computed } from 'vue'
import type { NumberParameter } from '../../model/parameter.ts'
import { toDecibels } from '../../model/units.ts'
import { readValue, writeValue } from '../../study/typed-values.ts'
import { significant } from '../shared/format.ts'
import TypedField from './TypedField.vue'

const { parameter } = defineProps<{ parameter: NumberParameter; fault?: string }>()
const value = defineModel<number | null>({ required: true })

/** A power is echoed in both units, so that a slip of a factor of a thousand shows at once. */
const suffix = computed(() =>
  parameter.unit === 'W' && value.value
    ? `${significant(value.value, 3)} W = ${significant(Number((toDecibels(value.value) + 30).toFixed(1)))} dBm`
    : parameter.unit,
)
</script>

<template>
  <TypedField
    v-model="value"
    :label="parameter.label"
    :help="parameter.help"
    :fault="fault"
    :suffix="suffix"
    :placeholder="parameter.default === null ? 'automatic' : ''"
    :read="(text) => readValue(parameter, text)"
    :write="(shown) => writeValue(parameter, shown)"
  />
</template>
