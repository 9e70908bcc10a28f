<script setup lang="ts">
import type { NumberParameter } from '../../model/parameter.ts'
import { toDecibels } from '../../model/units.ts'
import { readValue, writeValue } from '../../study/typed-values.ts'
import { fixed, significant } from '../shared/format.ts'
import TypedField from './TypedField.vue'

defineProps<{ parameter: NumberParameter; fault?: string }>()
const value = defineModel<number | null>({ required: true })

/** A power is echoed in the other unit, so that a slip of a factor of a thousand shows at once. */
function powerEcho(text: string): string {
  const watts = value.value ?? NaN
  if (/db/i.test(text)) return `= ${significant(watts, 3)} W`
  return `${/\d\s*$/.test(text) ? 'W ' : ''}= ${fixed(toDecibels(watts) + 30, 1)} dBm`
}
</script>

<template>
  <TypedField
    v-model="value"
    :label="parameter.label"
    :help="parameter.help"
    :fault="fault"
    :suffix="parameter.unit === 'W' ? powerEcho : parameter.unit"
    :placeholder="parameter.default === null ? 'automatic' : ''"
    :read="(text) => readValue(parameter, text)"
    :write="(shown) => writeValue(parameter, shown)"
  />
</template>
