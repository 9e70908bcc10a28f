<script setup lang="ts">
import { computed } from 'vue'
import { parameterOf } from '../../charts/words.ts'
import { SCENARIO_PARAMETERS, type Scenario } from '../../model/scenario.ts'
import { readValues, type Reading } from '../../study/typed-values.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import ParameterField from '../fields/ParameterField.vue'
import TypedField from '../fields/TypedField.vue'
import { valuesInWords } from '../shared/study-words.ts'
import { useDraft } from './draft.ts'
import PositionsField from './PositionsField.vue'

const { name } = defineProps<{ name: keyof Scenario }>()
const emit = defineEmits<{ editSweep: [] }>()
const draft = useDraft()
const parameter = computed(() => parameterOf(name))
const swept = computed(() => draft.study.sweep[name])
const fault = computed(() => draft.faultAt(`scenario.${name}`))

const readRates = (text: string): Reading<number[] | null> =>
  text.trim() ? readValues(SCENARIO_PARAMETERS.minRate, text) : { kind: 'value', value: null }
</script>

<template>
  <FieldFrame v-if="swept" :label="parameter.label" :help="parameter.help">
    <template #default="{ control }">
      <button v-bind="control" type="button" class="bare swept" title="Edit the sweep" @click="emit('editSweep')">
        <span class="one-line spacer">{{ valuesInWords(draft.study, name, swept) }}</span>
        <span class="link small">swept</span>
      </button>
    </template>
  </FieldFrame>
  <PositionsField v-else-if="name === 'positions'" class="wide" :fault="fault" />
  <TypedField
    v-else-if="name === 'minRates'"
    :model-value="draft.study.scenario.minRates"
    :label="parameter.label"
    :help="parameter.help"
    :fault="fault"
    :suffix="parameter.unit"
    placeholder="the same for all"
    :read="readRates"
    :write="(rates) => rates?.join(', ') ?? ''"
    @update:model-value="draft.changeScenario({ minRates: $event }, name)"
  />
  <ParameterField
    v-else
    :model-value="draft.study.scenario[name]"
    :parameter="parameter"
    :fault="fault"
    @update:model-value="draft.changeScenario({ [name]: $event }, name)"
  />
</template>

<style scoped>
.swept {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 34px;
  padding: 0 12px;
  border-radius: 6px;
  background: var(--accent-soft);
}
</style>
