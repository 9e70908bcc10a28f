<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { inSentence, parameterIn, withUnit } from '../../sentences/words.ts'
import type { ParameterValue, Settings } from '../../model/parameter.ts'
import { displayUnit } from '../../study/display-units.ts'
import { valueLabel } from '../../study/labels.ts'
import { leadingNames, linkedWith, relinked } from '../../study/links.ts'
import { sweptNames } from '../../study/plan.ts'
import type { SweptName } from '../../study/schema.ts'
import { inUnit } from '../../study/typed-quantity.ts'
import { listAdvice } from '../../study/typed-values.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import SettingsBox from '../programs/SettingsBox.vue'
import { capitalised, counted } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import SelectBox from '../shared/SelectBox.vue'
import { sweptLabel, valuesInWords } from '../../sentences/study-words.ts'
import { useDraft } from './draft.ts'
import DraftBox from './DraftBox.vue'
import { sweptChoices } from './movable.ts'

const MOST_ECHOED = 8

const { name } = defineProps<{ name: SweptName }>()
const emit = defineEmits<{ remove: [] }>()
const values = defineModel<ParameterValue[]>({ required: true })
const draft = useDraft()
const path = computed(() => `sweep.${name}`)
const unit = computed(() => displayUnit(draft.study, name))
const parameter = computed(() => parameterIn([draft.study], name))
const label = computed(() => `${parameter.value.label}: values`)

const numeric = computed(() => (parameter.value.kind === 'number' ? parameter.value : undefined))
const choices = computed(() => sweptChoices(name, draft.study).filter((choice) => choice !== 'program'))

/** What the text was read as, and how else it can be typed. */
const echo = computed(() => {
  const labels = values.value.map((value) =>
    valueLabel(parameter.value, inUnit(parameter.value, Number(value), unit.value)),
  )
  const listed = labels.length > MOST_ECHOED ? [...labels.slice(0, MOST_ECHOED - 2), '…', labels.at(-1)] : labels
  const advice = numeric.value ? ` Type ${listAdvice(numeric.value)}.` : ''
  return `${counted(labels.length, 'value')}: ${withUnit(listed.join(', '), unit.value)}.${advice}`
})

const leader = computed(() => linkedWith(draft.study, name)[0])
/** On its own axis, or in step with a parameter that was swept before it. */
const steppings = computed(() => {
  const earlier = sweptNames(draft.study).slice(0, sweptNames(draft.study).indexOf(name))
  const leaders = leadingNames(draft.study).filter(
    (other) => other !== name && (earlier.includes(other) || other === leader.value),
  )
  return [
    { value: name, label: 'Every combination' },
    ...leaders.map((value) => ({ value, label: `In step with ${inSentence(sweptLabel(value, draft.study))}` })),
  ]
})

function toggle(choice: ParameterValue): void {
  values.value = choices.value.filter((value) => values.value.includes(value) !== (value === choice))
}
</script>

<template>
  <div class="sweep">
    <DraftBox
      v-if="numeric && !values.includes(null)"
      :path="path"
      :parameter="{ ...numeric, label, help: echo, default: numeric.min }"
      :value="values as number[]"
      :unit="unit"
      list
    />
    <SettingsBox v-else-if="name === 'settings'" :path="path" :value="values as Settings[]" />
    <FieldFrame v-else :label="label" :data-path="path" :help="parameter.help" :fault="draft.faultAt(path)">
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
      <p v-else>{{ valuesInWords(draft.study, name, values) }}</p>
    </FieldFrame>
    <IconButton :label="`Stop sweeping ${parameter.label}`" :icon="Trash2" class="remove" @click="emit('remove')" />
    <SelectBox
      v-if="steppings.length > 1"
      class="stepping"
      :model-value="leader"
      :label="`How ${parameter.label} steps`"
      :options="steppings"
      @update:model-value="draft.change({ linked: relinked(draft.study, name, $event === name ? undefined : $event) })"
    />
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
.stepping {
  justify-self: start;
}
</style>
