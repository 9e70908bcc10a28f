<script setup lang="ts">
import { GitCompareArrows } from '@lucide/vue'
import { computed, reactive } from 'vue'
import { forOtherRuns } from '../../study/view-methods.ts'
import KeepDialog from '../projects/KeepDialog.vue'
import KeptList from '../projects/KeptList.vue'
import { inheritedMeasure } from '../results/inherited.ts'
import { useViews } from '../results/views.ts'
import EmptyState from '../shared/EmptyState.vue'
import { useCall, useListed } from '../shared/lab.ts'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import { useNavigation } from '../shell/navigation.ts'
import ComparisonView, { type Compared } from './ComparisonView.vue'
import RunPicker from './RunPicker.vue'

const { runIds, baseline = 0 } = defineProps<{ runIds: string[]; baseline?: number }>()
const [navigation, views] = [useNavigation(), useViews()]
const open = reactive({ picker: false, keep: false })

const { result: first } = useCall('runs.get', () => (runIds.length > 0 ? { id: runIds[0] } : undefined))
/** Until its chart is changed, a comparison measures what the first run's chart does. */
const shown = computed(() => {
  const study = views.has(runIds) ? undefined : first.value?.study
  return (study && inheritedMeasure(study, views.of([runIds[0]]))) ?? views.of(runIds)
})
const compared = computed(() => ({ runs: runIds, view: shown.value, baseline }))
const { result: kept } = useListed('kept.list', () => ({}))
const comparisons = computed(() => kept.value?.filter(({ kind }) => kind === 'comparison') ?? [])

function change({ runs, view, baseline: next = baseline }: Partial<Compared>): void {
  // A single run keeps its own chart.
  if (runs && runs.length > 1) void views.set(runs, forOtherRuns(compared.value.view))
  if (view && !runs) void views.set(runIds, view)
  if (runs || next !== baseline) navigation.replace({ screen: 'compare', ids: runs ?? runIds, baseline: next })
}

/** The baseline of a single run is one of its methods, and becomes the run itself. */
const add = (id: string): void => change({ runs: [...runIds, id], baseline: runIds.length > 1 ? baseline : 0 })
</script>

<template>
  <ScreenFrame title="Compare" subtitle="What differs between runs, and whether it matters" back>
    <template v-if="runIds.length > 0" #actions>
      <PushButton @click="open.picker = true">Add a run</PushButton>
      <PushButton primary @click="open.keep = true">Keep comparison…</PushButton>
    </template>
    <EmptyState v-if="runIds.length === 0" title="Choose runs to compare" :icon="GitCompareArrows">
      Add two or more runs to see them side by side, or a single run to compare its methods.
      <template #actions><PushButton primary @click="open.picker = true">Add a run</PushButton></template>
    </EmptyState>
    <ComparisonView v-else :compared="compared" :project="first?.project" @change="change" />
    <PanelCard v-if="comparisons.length > 0" title="Kept comparisons"><KeptList :list="comparisons" /></PanelCard>
    <RunPicker v-model:show="open.picker" title="Add a run to the comparison" :chosen="runIds" @pick="add" />
    <KeepDialog
      v-model:show="open.keep"
      :keeps="{ ...compared, kind: 'comparison', name: '', project: first?.project }"
    />
  </ScreenFrame>
</template>
