<script setup lang="ts">
import { computed, nextTick, ref, watch } from 'vue'
import { LIMITS } from '../../model/limits.ts'
import { stated, type Parameter, type ParameterValue } from '../../model/parameter.ts'
import { relinked } from '../../study/links.ts'
import { nestedNames } from '../../study/nested.ts'
import { programNames, sweptNames } from '../../study/plan.ts'
import { askedRanges, questionOf } from '../../study/questions/schema.ts'
import { METRICS_ONLY, STUDY_PARAMETERS, SWEEPABLE, type SweptName } from '../../study/schema.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { textOf } from '../fields/typing.ts'
import QuestionChoice from '../question/QuestionChoice.vue'
import { sentence } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'
import SelectBox from '../shared/SelectBox.vue'
import { sweptLabel, valuesInWords } from '../../sentences/study-words.ts'
import { faultBrought } from './draft-state.ts'
import { useDraft } from './draft.ts'
import ParameterField from './ParameterField.vue'
import { movableIn } from './movable.ts'
import { firstSweeps } from './sweep-edits.ts'
import SweepField from './SweepField.vue'

defineEmits<{ editSweep: [] }>()
const draft = useDraft()
const STUDY_FIELDS = Object.keys(STUDY_PARAMETERS) as (keyof typeof STUDY_PARAMETERS)[]

const MOST_TRIALS = {
  ...STUDY_PARAMETERS.trials,
  label: 'Trials, at most',
  help: 'A mean gets no more, even if it is not yet that precise.',
}

const isMovable = computed(() => movableIn(draft.study))
const offered = computed(() =>
  [...nestedNames(draft.study), ...(Object.keys(SWEEPABLE) as SweptName[])]
    .map((name): [SweptName, Parameter] => [name, SWEEPABLE[name]])
    .filter(([name, { kind }]) => kind !== 'per-user' && !(name in draft.study.sweep) && isMovable.value(name))
    .filter(([, { kind }]) => kind !== 'formula' && kind !== 'receivers')
    .filter(([name, { kind }]) => kind !== 'own' || (name === 'settings' && programNames(draft.study).length > 0))
    .filter(([name]) => !askedRanges(draft.study).some(([sought]) => sought === name))
    .map(([value]) => ({ value, label: sweptLabel(value, draft.study) })),
)
const next = ref<SweptName>('elements')
watch(
  offered,
  (options) => {
    if (!options.some(({ value }) => value === next.value)) next.value = options[0]?.value
  },
  { immediate: true },
)

/** Why the parameter that was last to be added could not be. */
const obstacle = ref<string>()
watch([next, () => draft.state], () => (obstacle.value = undefined))

async function add(): Promise<void> {
  const name = next.value
  const sweeps = firstSweeps(draft.state, name)
  const sound = sweeps.find((sweep) => !faultBrought(draft.state, sweep))
  if (!sound) {
    const { message } = faultBrought(draft.state, sweeps[0]) ?? {}
    obstacle.value = sentence(
      `${sweptLabel(name, draft.study)} cannot be swept yet: ${message?.replace(/\. Or take .*/, '')}`,
    )
    return
  }
  draft.become(sound)
  await nextTick()
  document.querySelector<HTMLElement>(`[data-swept="${name}"] input`)?.focus()
}

function setSweep(name: SweptName, values?: ParameterValue[]): void {
  const linked = values ? draft.study.linked : relinked(draft.study, name)
  draft.change({ sweep: stated({ ...draft.study.sweep, [name]: values }), linked }, values && `sweep ${name}`)
}
</script>

<template>
  <div class="stack">
    <p class="muted">
      A sweep repeats the study at each value of a parameter. With several, every combination is a point, unless they
      step together.
    </p>
    <SweepField
      v-for="name in sweptNames(draft.study)"
      :key="name"
      :name="name"
      :data-swept="name"
      :model-value="draft.study.sweep[name] ?? []"
      @update:model-value="setSweep(name, $event)"
      @remove="setSweep(name)"
    />
    <p v-for="{ name, values, typed } in draft.state.displaced.sweeps" :key="name" class="muted small">
      The sweep of “{{ sweptLabel(name, draft.study) }}” ({{ typed?.text ?? valuesInWords(draft.study, name, values) }})
      is set aside while the question moves that parameter, and returns afterwards.
    </p>
    <NoticeBox v-if="draft.faultAt('sweep')" kind="error" data-fault>
      {{ sentence(`The sweep ${draft.faultAt('sweep')}`) }}
    </NoticeBox>
    <FieldFrame v-slot="{ control }" label="Add a parameter to sweep" :caution="obstacle">
      <div class="row">
        <SelectBox v-model="next" v-bind="control" label="Add a parameter to sweep" :options="offered" />
        <PushButton :disabled="!next" @click="add">Add to the sweep</PushButton>
      </div></FieldFrame
    >

    <FieldFrame
      v-if="!questionOf(draft.study)"
      v-slot="{ control }"
      label="Ask a question"
      help="The workbench then places its own points and trials."
    >
      <div class="row"><QuestionChoice v-bind="control" /></div>
    </FieldFrame>
    <div class="fields study">
      <ParameterField
        v-for="name in STUDY_FIELDS"
        :key="name"
        :model-value="draft.study[name]"
        :parameter="name === 'trials' && draft.study.precision ? MOST_TRIALS : STUDY_PARAMETERS[name]"
        :path="name"
        @update:model-value="draft.change({ [name]: $event }, name)"
      />
      <ParameterField
        :model-value="draft.study.metricsOnly ?? false"
        :parameter="METRICS_ONLY"
        path="metricsOnly"
        @update:model-value="draft.change({ metricsOnly: $event === true || undefined })"
      />
      <FieldFrame v-slot="{ control }" class="wide" label="Description">
        <textarea
          :value="draft.study.description ?? ''"
          :rows="2"
          :maxlength="LIMITS.textLength"
          placeholder="The question that this study answers. History searches it."
          v-bind="control"
          @input="draft.change({ description: textOf($event) || undefined }, 'description')"
        />
      </FieldFrame>
    </div>
  </div>
</template>

<style scoped>
.study {
  padding-top: 16px;
  border-top: 1px solid var(--line);
}
</style>
