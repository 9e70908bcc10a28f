<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { parameterOf } from '../../charts/words.ts'
import type { ParameterValue } from '../../model/parameter.ts'
import { valueLabel } from '../../study/labels.ts'
import type { SweptName } from '../../study/schema.ts'
import { readValues, writeValues } from '../../study/typed-values.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import TypedField from '../fields/TypedField.vue'
import { capitalised, counted } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import { choicesOf, valuesInWords } from '../shared/study-words.ts'

const MOST_ECHOED = 8

const { name } = defineProps<{ name: SweptName; fault?: string }>()
const emit = defineEmits<{ remove: [] }>()
const values = defineModel<ParameterValue[]>({ required: true })
const parameter = computed(() => parameterOf(name))
const label = computed(() => `${parameter.value.label}: values`)

const numeric = computed(() => (parameter.value.kind === 'number' ? parameter.value : undefined))
const choices = computed(() => choicesOf(parameter.value))

/** What the text was read as, and how else it can be typed. */
const echo = computed(() => {
  const { unit } = parameter.value
  const labels = values.value.map((value) => valueLabel(parameter.value, value))
  const listed = labels.length > MOST_ECHOED ? [...labels.slice(0, MOST_ECHOED - 2), '…', labels.at(-1)] : labels
  const examples =
    unit === 'W' ? '0.5, 1, 2 W or a range such as 20:5:40 dBm' : '10, 20, 40 or a range such as 10:10:50'
  return `${counted(labels.length, 'value')}: ${listed.join(', ')}${unit ? ` ${unit}` : ''}. Type a list such as ${examples}.`
})

function toggle(choice: ParameterValue): void {
  values.value = choices.value.filter((value) => values.value.includes(value) !== (value === choice))
}
</script>

<template>
  <div class="sweep">
    <TypedField
      v-if="numeric && !values.includes(null)"
      :model-value="values as number[]"
      :label="label"
      :help="echo"
      :fault="fault"
      :suffix="parameter.unit === 'W' ? undefined : parameter.unit"
      :read="(text) => readValues(numeric!, text)"
      :write="(numbers) => writeValues(numeric!, numbers)"
      @update:model-value="values = $event"
    />
    <FieldFrame v-else :label="label" :help="parameter.help" :fault="fault">
      <div v-if="choices.length > 0" role="group" :aria-label="label" class="row choices">
        <label v-for="choice in choices" :key="String(choice)" class="tick">
          <input
            type="checkbox"
            :checked="values.includes(choice)"
            :disabled="values.length === 1 && values.includes(choice)"
            @change="toggle(choice)"
          />
          {{ capitalised(valueLabel(parameter, choice)) }}
        </label>
      </div>
      <p v-else>{{ valuesInWords({ sweep: {} }, name, values) }}</p>
    </FieldFrame>
    <IconButton :label="`Stop sweeping ${parameter.label}`" :icon="Trash2" class="remove" @click="emit('remove')" />
  </div>
</template>

<style scoped>
.sweep {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
}

.remove {
  margin-top: 24px;
}

.choices {
  column-gap: 18px;
  min-height: 34px;
}
</style>
