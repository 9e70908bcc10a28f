<script setup lang="ts">
import { Dices, Radar, ZoomIn, ZoomOut } from '@lucide/vue'
import { computed, ref } from 'vue'
import { listed, Phrases } from '../../sentences/questions/phrases.ts'
import { coverageOf, type Coverage } from '../../model/coverage.ts'
import { drawUsers, placeListeners } from '../../model/draw.ts'
import { textsOf } from '../../model/formulas/texts.ts'
import { isRegion } from '../../model/geometry.ts'
import type { Position } from '../../model/parameter.ts'
import { methodLabels } from '../../study/labels.ts'
import { fixedValue, methodAt, pointCount, scenarioAt } from '../../study/plan.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import type { Study, Sweep } from '../../study/schema.ts'
import { withMoved } from '../receivers/receiver-edits.ts'
import IconButton from '../shared/IconButton.vue'
import { useCall } from '../shared/lab.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { useNotices } from '../shared/notices.ts'
import PanelCard from '../shared/PanelCard.vue'
import SelectBox from '../shared/SelectBox.vue'
import { indexed, pointOptions } from '../../sentences/study-words.ts'
import { useDraft } from '../study/draft.ts'
import { placeSurface, tidyPosition } from '../study/scenario-edits.ts'
import { previewed } from './previewed.ts'
import PreviewResult from './PreviewResult.vue'
import SceneMap from './SceneMap.vue'

/** Fixed positions would undo a sweep over any of these. */
const PLACING = ['users', 'layout', 'positions', 'surfaceDistanceM', 'radiusM', 'innerRadiusM', 'transmitUsers']
const SITING = ['surfaceDistanceM', 'surfaceOffsetM', 'surfaceAngleDeg']

const draft = useDraft()
const notices = useNotices()
const wanted = ref<{ point?: number; method: number; draw: number }>({ method: 0, draw: 0 })
const zoomedOut = ref<boolean>()
const covered = ref(false)

/** While the draft is at fault, the last sound one stays in view. */
const study = computed<Study | undefined>((last) => (draft.checked ? previewed(draft.checked) : last))
// The draft's own sweep stays the same object through other edits, so its points are not listed anew at each key.
const sweep = computed<Sweep>((last = {}) => {
  if (!draft.checked || !study.value) return last
  return draft.checked.find ? study.value.sweep : draft.study.sweep
})
const units = computed(() => JSON.stringify(study.value?.displayUnits ?? {}))
const link = computed(() => study.value?.scenario.link ?? 'downlink')
const lastPoint = computed(() => pointCount({ sweep: sweep.value, linked: study.value?.linked }) - 1)
const address = computed(() => ({
  // The middle of a sweep is more typical than either end.
  point: Math.min(wanted.value.point ?? Math.floor(lastPoint.value / 2), lastPoint.value),
  method: Math.min(wanted.value.method, (study.value?.methods.length ?? 1) - 1),
  trial: wanted.value.draw % (study.value?.trials ?? 1),
}))
const scenario = computed(() => study.value && scenarioAt(study.value, address.value.point))
const users = computed(() => (scenario.value ? drawUsers(scenario.value, draft.study.seed, address.value.trial) : []))
const listeners = computed(() =>
  scenario.value ? placeListeners(scenario.value, draft.study.seed, address.value.trial) : [],
)
const movable = computed(
  () => !Object.keys(sweep.value).some((name) => PLACING.includes(name) || name.startsWith('receivers')),
)
const surfaceMoves = computed(() => !SITING.some((name) => name in sweep.value))
const wholeSite = computed(
  () => zoomedOut.value ?? (!!scenario.value && (isRegion(scenario.value) || scenario.value.layout === 'arc')),
)
/** The map gives up as much height as their values take. */
const formulaRows = computed(() => (study.value ? textsOf(methodAt(study.value, 0, address.value.method)).length : 0))
const points = computed(() =>
  pointOptions(
    { sweep: sweep.value, linked: study.value?.linked, displayUnits: JSON.parse(units.value) },
    { sweep: sweep.value, scenario: { link: link.value } },
  ),
)

/** The scenario's own place for a surface whose place is sought, which the form does not show. */
const unsought = computed(() => {
  if (!study.value?.find) return ''
  const [shown, phrases] = [study.value, new Phrases(study.value, study.value.chart?.powerUnit)]
  const amounts = askedRanges(shown).flatMap(([name]) => {
    const value = fixedValue(shown, address.value.method, name)
    return typeof value === 'number' ? phrases.amount(name, value) : []
  })
  return listed(amounts)
})

// The preview shows no bound, and proving one would only slow it.
const {
  result: view,
  error,
  busy,
} = useCall(
  'study.preview',
  () => study.value && { study: { ...study.value, name: undefined, bound: false }, ...address.value },
)
const solved = computed(() => (view.value && 'groups' in view.value.outcome ? view.value.outcome : undefined))
/** While the next trial is being solved, the last one's surface no longer fits the scenario. */
const coverage = computed<Coverage | undefined>((last) => {
  if (!covered.value || !scenario.value || !view.value || !solved.value || error.value) return undefined
  return busy.value
    ? last
    : coverageOf(
        scenario.value,
        { seed: draft.study.seed, trial: address.value.trial },
        solved.value,
        view.value.options,
      )
})

function move(receiver: number, to: Position): void {
  const { scenario: present } = draft.study
  const places = [...users.value, ...listeners.value].map(({ position }) => position).with(receiver, to)
  const typed = [present, ...(present.receivers ?? [])].flatMap(({ positions }) => positions ?? []).map(String)
  const tidy = places.map((place) => (typed.includes(String(place)) ? place : tidyPosition(place, present)))
  const fields = withMoved(present, tidy, receiver)
  const from = String([...users.value, ...listeners.value][receiver].position)
  if (!typed.includes(from))
    notices.say(
      `${fields.receivers ? 'That set now stands' : 'The users now stand'} at fixed positions in every trial.`,
    )
  draft.changeScenario(fields, `position ${receiver}`)
}

function moveSurface(to: Position, degrees: number): void {
  draft.changeScenario(placeSurface(draft.study.scenario, to, degrees), 'surface')
}
</script>

<template>
  <PanelCard
    title="Live preview"
    class="panel"
    :style="{ '--formula-rows': formulaRows }"
    :hint="`Trial ${address.trial}. ${scenario?.channels ? 'From your channels.' : movable ? 'Drag a user or the surface, or use the arrow keys.' : 'Users cannot be moved while their places are swept.'}`"
  >
    <template #actions>
      <IconButton
        v-if="!scenario?.channels"
        :label="wholeSite ? 'Zoom in on the surface' : 'Show the whole site'"
        :icon="wholeSite ? ZoomIn : ZoomOut"
        @click="zoomedOut = !wholeSite"
      />
      <IconButton
        v-if="!scenario?.channels"
        label="Coverage map"
        :icon="Radar"
        :aria-pressed="covered"
        @click="covered = !covered"
      />
      <IconButton label="Show the next trial" :icon="Dices" @click="wanted.draw++" />
    </template>

    <template v-if="study && scenario">
      <div class="pickers">
        <SelectBox
          :model-value="address.method"
          label="Method in the preview"
          :options="indexed(methodLabels(study))"
          @update:model-value="wanted.method = $event"
        />
        <SelectBox
          v-if="points.length > 1"
          :model-value="address.point"
          label="Point in the preview"
          :options="points"
          @update:model-value="wanted.point = $event"
        />
      </div>
      <p v-if="unsought" class="muted small">This trial has {{ unsought }}. The question tries its own values.</p>
      <SceneMap
        v-if="!scenario.channels"
        :scenario="scenario"
        :users="users"
        :listeners="listeners"
        :groups="solved?.groups ?? []"
        :coverage="coverage"
        :surface-moves="surfaceMoves"
        :movable="movable"
        :whole-site="wholeSite"
        @move="move"
        @move-surface="moveSurface"
      />
    </template>
    <NoticeBox v-if="!draft.checked && draft.faults.length > 0"
      >The preview resumes when the marked field is mended.</NoticeBox
    >
    <NoticeBox v-else-if="error" kind="error">{{ error.message }}</NoticeBox>
    <PreviewResult v-else-if="view" :view="view" :scenario="scenario" :aria-busy="busy" />
    <p v-else class="muted">Solving…</p>
  </PanelCard>
</template>

<style scoped>
section.panel {
  gap: 10px;
}

.pickers {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
}

.pickers > * {
  flex: auto;
}

/* Only a slow solve fades the last result; a quick one replaces it before this begins. */
[aria-busy='true'] {
  opacity: 0.5;
  transition: opacity 0.2s 0.5s;
}
</style>
