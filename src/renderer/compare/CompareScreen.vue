<script setup lang="ts">
import { GitCompareArrows } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { Source } from '../../charts/figure.ts'
import { host } from '../host/host.ts'
import FigureTable from '../results/FigureTable.vue'
import { useLive } from '../results/live.ts'
import ResultsPanel from '../results/ResultsPanel.vue'
import { useViews, type Inspection } from '../results/views.ts'
import EmptyState from '../shared/EmptyState.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import SelectBox from '../shared/SelectBox.vue'
import { useNavigation } from '../shell/navigation.ts'
import RunPicker from './RunPicker.vue'
import SettingsTable from './SettingsTable.vue'

const props = defineProps<{ runIds: string[] }>()
const navigation = useNavigation()
const views = useViews()
const picking = ref(false)
const baseline = ref(0)

watch(
  () => props.runIds.join(),
  () => (baseline.value = 0),
  { flush: 'sync' },
)

const { value: shown, fault } = useLive(
  () => {
    const { metric, outageRate, feasibleOnly, powerUnit } = views.of(props.runIds)
    return { ids: props.runIds, view: { metric, outageRate, feasibleOnly, powerUnit }, baseline: baseline.value }
  },
  async (query) => ({ ids: query.ids, ...(await host.call('analysis.compare', query)) }),
)

const baselines = computed(
  () => shown.value?.baselines.map((name, value) => ({ value, label: `Baseline: ${name}` })) ?? [],
)

const choose = (ids: string[]): void => navigation.replace({ screen: 'compare', ids })
const inspect = (inspection: Inspection): void => navigation.go({ screen: 'inspect', ...inspection })

function inspectRow({ run, ...address }: Source): void {
  if (shown.value) inspect({ id: shown.value.ids[run], ...address, metric: views.of(props.runIds).metric })
}
</script>

<template>
  <ScreenFrame title="Compare" subtitle="What differs between runs, and whether it matters" back>
    <template #actions>
      <PushButton v-if="runIds.length > 0" @click="picking = true">Add a run</PushButton>
    </template>
    <EmptyState v-if="runIds.length === 0" title="Choose runs to compare" :icon="GitCompareArrows">
      Add two or more runs to see them side by side, or a single run to compare its methods.
      <template #actions><PushButton primary @click="picking = true">Add a run</PushButton></template>
    </EmptyState>
    <NoticeBox v-else-if="fault" kind="error">
      {{ fault }}
      <template #actions><PushButton small @click="choose([])">Start afresh</PushButton></template>
    </NoticeBox>
    <template v-else-if="shown">
      <PanelCard v-if="shown.contrasts.length > 0" title="Outcome">
        <template #actions>
          <SelectBox v-model="baseline" class="baseline" label="Baseline" :options="baselines" />
        </template>
        <div v-for="({ sentence, basis, outcomes }, index) in shown.contrasts" :key="index" class="words">
          <p class="sentence">{{ sentence }}</p>
          <p class="muted small">{{ basis }} {{ outcomes.troubled ? outcomes.text : '' }}</p>
        </div>
      </PanelCard>
      <PanelCard title="What differs">
        <SettingsTable
          :names="shown.names"
          :settings="shown.settings"
          @open="navigation.go({ screen: 'run', id: shown.ids[$event] })"
          @remove="choose(shown.ids.toSpliced($event, 1))"
        />
      </PanelCard>
      <ResultsPanel fold-table :run-ids="shown.ids" @inspect="inspect" />
      <PanelCard
        v-for="({ title, basis, outcomes, table }, index) in shown.contrasts.filter(
          ({ table }) => table.rows.length > 0,
        )"
        :key="index"
        class="words"
        :title="title"
        :hint="basis"
      >
        <FigureTable :table="table" label="Differences" @pick="inspectRow" />
        <p class="muted small">{{ outcomes.text }}</p>
      </PanelCard>
    </template>
    <RunPicker v-model:show="picking" :chosen="runIds" @pick="choose([...runIds, $event])" />
  </ScreenFrame>
</template>

<style scoped>
.baseline {
  max-width: 380px;
}

.words {
  overflow-wrap: anywhere;
}

.sentence {
  font-size: 16px;
}
</style>
