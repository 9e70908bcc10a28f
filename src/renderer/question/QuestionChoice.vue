<script setup lang="ts">
import { kindOf, asking, firstQuestion, QUESTIONS, type QuestionKind } from './questions.ts'
import { PRECISION_LIMIT } from '../../study/questions/schema.ts'
import { STUDY_PARAMETERS } from '../../study/schema.ts'
import SelectBox from '../shared/SelectBox.vue'
import { useDraft } from '../study/draft.ts'

const draft = useDraft()
const options = (Object.keys(QUESTIONS) as QuestionKind[]).map((value) => ({ value, label: QUESTIONS[value] }))

function choose(kind: QuestionKind): void {
  const { trials, precision } = draft.study
  // For a precision, the trials are a limit.
  const limit =
    kind === 'precision'
      ? Math.max(trials, PRECISION_LIMIT)
      : precision && trials === PRECISION_LIMIT
        ? STUDY_PARAMETERS.trials.default
        : trials
  draft.change({ ...asking(draft.study, firstQuestion(kind, draft.study)), trials: limit })
}
</script>

<template>
  <SelectBox
    label="Kind of question"
    :options="options"
    :model-value="kindOf(draft.study)"
    @update:model-value="choose"
  />
</template>
