<script setup lang="ts">
import { computed } from 'vue'
import { LIMITS } from '../../model/limits.ts'
import { METHOD_PARAMETERS, type Method } from '../../model/method.ts'
import { stated, type Parameter, type ParameterValue } from '../../model/parameter.ts'
import { methodAt } from '../../study/plan.ts'
import type { StudyMethod } from '../../study/schema.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { textOf } from '../fields/typing.ts'
import ProblemFields from '../formulas/ProblemFields.vue'
import { isStatementOption, isStatementPath } from '../formulas/statement-edits.ts'
import { sentence } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { isWithin } from './draft-fields.ts'
import { useDraft } from './draft.ts'
import ParameterField from './ParameterField.vue'
import { conditionsOfStudy, hasBearing, valuesOffered } from './method-choices.ts'

/** These list only what could work. The others say what a method is, and so decide that. */
const NARROWED: (keyof Method)[] = ['assignment', 'order', 'knowledge']

const { index } = defineProps<{ index: number }>()
const draft = useDraft()
const written = computed(() => draft.study.methods[index])

const pathOf = (name: string): string => `methods[${index}].${name}`

const fields = computed(() => {
  const resolved = methodAt(draft.study, 0, index)
  const conditions = conditionsOfStudy(draft.study)
  const isShown = (name: keyof Method): boolean =>
    name in written.value ||
    pathOf(name) in draft.state.texts ||
    draft.isAtFault(pathOf(name)) ||
    hasBearing(name, resolved, conditions)
  return (Object.keys(METHOD_PARAMETERS) as (keyof Method)[])
    .filter((name) => !isStatementOption(name))
    .filter((name) => isShown(name) && !(resolved.program && (name === 'program' || name === 'method')))
    .map((name) => {
      const declared: Parameter = METHOD_PARAMETERS[name]
      const swept = name in draft.study.sweep
      // These two follow the scheme and the optimiser unless they are set.
      const automatic = name === 'assignment' || name === 'order'
      const help = `${declared.help} Leave it empty to follow the sweep.`
      return {
        name,
        parameter: swept && declared.kind === 'number' ? { ...declared, help, default: null } : declared,
        leftOut: swept ? 'As swept' : automatic ? 'Automatic' : undefined,
        values: NARROWED.includes(name) ? valuesOffered(name, resolved, conditions) : undefined,
        value: swept || automatic ? written.value[name] : resolved[name],
      }
    })
})

/** One that is about the method as a whole, or about an option that has no field here. */
const fault = computed(() =>
  draft.faults.find(
    ({ path }) =>
      path.startsWith(`methods[${index}]`) &&
      !isStatementPath(path) &&
      !fields.value.some(({ name }) => isWithin(path, pathOf(name))),
  ),
)

function set(name: keyof StudyMethod, value: ParameterValue | undefined): void {
  const method = stated({ ...written.value, [name]: value ?? undefined })
  draft.change({ methods: draft.study.methods.with(index, method) }, `method ${index} ${name}`)
}
</script>

<template>
  <div class="fields">
    <NoticeBox v-if="fault" kind="error" class="wide" :data-path="fault.path" data-fault>{{
      sentence(fault.message)
    }}</NoticeBox>
    <ParameterField
      v-for="{ name, parameter, leftOut, value, values } in fields"
      :key="name"
      :model-value="value"
      :parameter="parameter"
      :left-out="leftOut"
      :values="values"
      :path="pathOf(name)"
      @update:model-value="set(name, $event)"
    />
    <FieldFrame v-slot="{ control }" label="Name in legends" help="Left empty, one is made from the options.">
      <input
        :value="written.label ?? ''"
        :maxlength="LIMITS.nameLength"
        v-bind="control"
        @input="set('label', textOf($event) || undefined)"
      />
    </FieldFrame>
    <ProblemFields class="wide" label="Objective" :methods="[index]" />
  </div>
</template>
