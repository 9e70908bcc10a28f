<script setup lang="ts">
// The draft's question, as a sentence to complete.
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { nameText } from '../../sentences/questions/phrases.ts'
import { inSentence } from '../../sentences/words.ts'
import { stated } from '../../model/parameter.ts'
import { metricNames, METRICS, type MetricName } from '../../study/metric-list.ts'
import { sweptLabel } from '../../sentences/study-words.ts'
import { whyUnmeasured } from '../../study/metric-needs.ts'
import { nestedNames } from '../../study/nested.ts'
import { isMethodOption } from '../../study/plan.ts'
import {
  askedRanges,
  goalOf,
  NUMERIC,
  questionOf,
  type Find,
  type NumericName,
  type Questions,
} from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import { metricOf } from '../../study/statistics/metrics.ts'
import { VIEW_PARAMETERS } from '../../study/view.ts'
import ChoiceField from '../results/ChoiceField.vue'
import { sentence } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PanelCard from '../shared/PanelCard.vue'
import SelectBox from '../shared/SelectBox.vue'
import { useDraft } from '../study/draft.ts'
import DraftBox from '../study/DraftBox.vue'
import AimNotice from './AimNotice.vue'
import QuestionChoice from './QuestionChoice.vue'
import { movableIn } from '../study/movable.ts'
import { withQuestion } from './question-edits.ts'
import { kindOf } from './questions.ts'
import RangeEnds from './RangeEnds.vue'
import { canMove, endPaths, offeredRange } from './ranges.ts'
import TargetBox from './TargetBox.vue'

const FIRST_HALF_WIDTH = 0.01
const NO_PARAMETER = undefined as NumericName | undefined

const draft = useDraft()
const kind = computed(() => kindOf(draft.study))
const field = computed(() => questionOf(draft.study) ?? 'find')
const question = computed(() => draft.study[field.value])
const measure = computed(() => askedMeasure(draft.study))
const metric = computed(() => metricOf(measure.value))
const ranges = computed(() => askedRanges(draft.study))
const find = computed(() => draft.study.find)
const side = computed(() => (find.value?.atMost === undefined ? 'atLeast' : 'atMost'))

const metrics = computed(() =>
  metricNames(measure.value.defined).map((value) => ({
    value,
    label: inSentence(metricOf({ ...measure.value, metric: value }).label),
    disabled: Boolean(whyUnmeasured(draft.study, { metric: value })),
  })),
)

const isMovable = computed(() => movableIn(draft.study))

function parametersBeside(own?: NumericName): { value: NumericName; label: string }[] {
  const isFree = (name: NumericName): boolean =>
    !ranges.value.some(([taken]) => taken === name) &&
    isMovable.value(name) &&
    canMove(name, draft.study) &&
    (!isMethodOption(name) || (!!find.value && name !== 'seed'))
  return [...new Set([...nestedNames(draft.study), ...(Object.keys(NUMERIC) as NumericName[]), ...(own ? [own] : [])])]
    .filter((name) => name === own || isFree(name))
    .map((value) => ({ value, label: nameText(value, draft.study) }))
}

function ask(changes: object): void {
  draft.become(withQuestion(draft.state, { [field.value]: stated({ ...question.value, ...changes }) } as Questions))
}

function seek(axis: number, name: NumericName): void {
  const all = ranges.value.with(axis, [name, offeredRange(name, draft.study)])
  const each = <Value,>(values: Value[]): Value | Value[] => (values.length > 1 ? values : values[0])
  ask({
    [goalOf(find.value as Find)]: each(all.map(([sought]) => sought)),
    from: each(all.map(([, ends]) => ends[0])),
    to: each(all.map(([, ends]) => ends[1])),
  })
}

function measureBy(name: MetricName): void {
  const { better, share, most } = metricOf({ ...measure.value, metric: name })
  const targets = {
    atMost: undefined,
    atLeast: undefined,
    [better === 'lower' ? 'atMost' : 'atLeast']: share ? 0.05 : most ? 0.9 * most : 1,
  }
  // An amount of one metric means nothing in the next.
  const width = draft.study.precision?.halfWidth !== undefined && { halfWidth: FIRST_HALF_WIDTH }
  ask({ metric: name, outageRate: undefined, ...width, ...(find.value && !find.value.best && targets) })
}

const vary = (name: NumericName, ends?: number[]): void =>
  ask({ vary: stated({ ...draft.study.sensitivity?.vary, [name]: ends }) })

function varyAnother(name: NumericName): void {
  vary(name, offeredRange(name, draft.study))
  draft.sought = { path: endPaths(draft.study, ranges.value.length - 1)[0] }
}

/** Those that have no box of their own to be told at. */
const fault = computed(() =>
  draft.faults.find(
    ({ path }) => path.startsWith(field.value) && !/\.(from|to|at[LM]|halfWidth|relative)|\]$/.test(path),
  ),
)
</script>

<template>
  <PanelCard class="question" title="The question">
    <template #actions><QuestionChoice /></template>
    <div class="sentence" :data-path="fault?.path">
      <template v-if="find">
        <template v-for="([name, ends], axis) in ranges" :key="axis">
          <ChoiceField
            :label="axis > 0 ? 'and the' : `Find the ${goalOf(find)}`"
            :options="parametersBeside(name)"
            :model-value="name"
            @update:model-value="seek(axis, $event)"
          />
          <RangeEnds :name="name" :ends="ends" :paths="endPaths(draft.study, axis)" :labels="['from', 'to']" />
        </template>
      </template>
      <ChoiceField
        :label="
          {
            none: '',
            least: 'at which the',
            greatest: 'at which the',
            best: 'for the',
            place: 'for the',
            sensitivity: 'Rank what changes the',
            precision: 'Add trials until the',
          }[kind]
        "
        :options="metrics"
        :model-value="measure.metric"
        @update:model-value="measureBy"
      />
      <template v-if="find && !find.best">
        <ChoiceField
          label="is"
          :options="[
            { value: 'atMost', label: 'at most' },
            { value: 'atLeast', label: 'at least' },
          ]"
          :model-value="side"
          @update:model-value="ask({ [side]: undefined, [$event]: find[side] })"
        />
        <TargetBox
          :key="`${measure.metric} ${side}`"
          label="the target"
          :path="`find.${side}`"
          :metric="metric"
          :value="find[side] ?? 0"
        />
      </template>
      <template v-if="draft.study.precision">
        <ChoiceField
          label="is known to within"
          :options="[
            { value: true, label: 'a share of its value' },
            { value: false, label: 'a fixed amount' },
          ]"
          :model-value="draft.study.precision.relative !== undefined"
          @update:model-value="
            ask($event ? { relative: 0.1, halfWidth: undefined } : { relative: undefined, halfWidth: FIRST_HALF_WIDTH })
          "
        />
        <TargetBox
          v-if="draft.study.precision.relative !== undefined"
          label="of ±"
          path="precision.relative"
          :metric="METRICS.infeasible"
          :value="draft.study.precision.relative"
        />
        <TargetBox
          v-else
          label="of ±"
          path="precision.halfWidth"
          :metric="metric"
          :value="draft.study.precision.halfWidth ?? 0"
        />
      </template>
      <DraftBox
        v-if="metric.labelBelow"
        :path="`${field}.outageRate`"
        :parameter="{ ...VIEW_PARAMETERS.outageRate, help: '' }"
        :value="measure.outageRate ?? null"
        placeholder="the minimum rates"
      />
    </div>
    <template v-if="draft.study.sensitivity">
      <div
        v-for="([name, ends], axis) in ranges"
        :key="name"
        class="sentence"
        role="group"
        :aria-label="sweptLabel(name, draft.study)"
      >
        <p class="varied">
          {{ sweptLabel(name, draft.study) }}
          <IconButton :label="`Leave out ${sweptLabel(name, draft.study)}`" :icon="Trash2" @click="vary(name)" />
        </p>
        <RangeEnds :name="name" :ends="ends" :paths="endPaths(draft.study, axis)" :labels="['down to', 'up to']" />
      </div>
      <SelectBox
        :key="ranges.length"
        class="more"
        acts
        label="Vary another parameter"
        :options="[{ value: undefined, label: 'Vary another parameter' }, ...parametersBeside()]"
        :model-value="NO_PARAMETER"
        @update:model-value="$event && varyAnother($event)"
      />
    </template>
    <NoticeBox v-if="fault" kind="error" data-fault>{{ sentence(fault.message) }}</NoticeBox>
    <AimNotice />
  </PanelCard>
</template>

<style scoped>
.question {
  border-color: color-mix(in srgb, var(--accent) 35%, var(--panel));
  background: var(--accent-soft);
}

.sentence {
  display: grid;
  grid-template-columns: minmax(0, 1.25fr) repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 4px 12px;
}

.varied {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-top: 24px;
}

.more {
  align-self: start;
}
</style>
