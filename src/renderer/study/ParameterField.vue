<script setup lang="ts">
// The control for any single-valued parameter of the draft. A typed number goes straight to the draft; a choice is emitted.
import { computed } from 'vue'
import type { Parameter, ParameterValue, Settings } from '../../model/parameter.ts'
import { valueLabel } from '../../study/labels.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import SettingsBox from '../programs/SettingsBox.vue'
import { capitalised } from '../shared/format.ts'
import SelectBox from '../shared/SelectBox.vue'
import { choicesOf } from '../../sentences/study-words.ts'
import { useDraft } from './draft.ts'
import DraftBox from './DraftBox.vue'

const props = defineProps<{
  path: string
  parameter: Parameter
  unit?: string
  /** Offers to leave a choice out, under this name. */
  leftOut?: string
  /** The choices on offer, where not all are. */
  values?: ParameterValue[]
}>()
const value = defineModel<ParameterValue | undefined>({ required: true })
const draft = useDraft()

const options = computed(() => {
  const { parameter, leftOut, values = choicesOf(parameter) } = props
  const listed = values
    .filter((choice) => choice !== 'program')
    .map((choice) => ({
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
  <DraftBox
    v-if="parameter.kind === 'number'"
    :path="path"
    :parameter="parameter"
    :value="typeof value === 'number' ? value : null"
    :unit="unit"
  />
  <SettingsBox v-else-if="parameter.kind === 'own'" :path="path" :value="(value as Settings | undefined) ?? null" />
  <FieldFrame
    v-else
    v-slot="{ control }"
    :label="parameter.label"
    :data-path="path"
    :help="help"
    :fault="draft.faultAt(path)"
  >
    <SelectBox v-model="value" v-bind="control" :label="parameter.label" :options="options" />
  </FieldFrame>
</template>
