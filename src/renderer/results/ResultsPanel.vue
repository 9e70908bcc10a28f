<script setup lang="ts">
import { computed } from 'vue'
import type { Source } from '../../charts/figure.ts'
import { host } from '../host/host.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ChartCanvas from './ChartCanvas.vue'
import ChartControls from './ChartControls.vue'
import FigureExport from './FigureExport.vue'
import FigureTable from './FigureTable.vue'
import { useLive } from './live.ts'
import { useViews, type Inspection } from './views.ts'

const props = defineProps<{ runIds: string[]; foldTable?: boolean }>()
const emit = defineEmits<{ inspect: [inspection: Inspection] }>()

const views = useViews()
const request = computed(() => views.of(props.runIds))
// The ids stay with their figure, since it is shown until the next one has loaded.
const { value: shown, fault } = useLive(
  () => ({ ids: props.runIds, view: request.value }),
  async (query) => ({ ids: query.ids, figure: await host.call('analysis.figure', query) }),
)

function inspect({ run, ...address }: Source): void {
  if (shown.value) emit('inspect', { id: shown.value.ids[run], ...address, metric: request.value.metric })
}
</script>

<template>
  <PanelCard title="Results" :hint="shown?.figure.caption">
    <template #actions>
      <PushButton v-if="Object.keys(request).length > 0" quiet @click="views.reset(runIds)">Reset the chart</PushButton>
      <FigureExport v-if="shown" :run-ids="shown.ids" :figure="shown.figure" />
    </template>
    <NoticeBox v-if="fault" kind="error">{{ fault }}</NoticeBox>
    <template v-if="shown">
      <div class="columns">
        <ChartControls :figure="shown.figure" :request="request" @change="views.change(runIds, $event)" />
        <div class="chart">
          <ChartCanvas :figure="shown.figure" @pick="inspect" />
          <p class="small" :class="shown.figure.outcomes.troubled ? 'troubled' : 'muted'">
            {{ shown.figure.outcomes.text }}
          </p>
          <ul v-if="shown.figure.findings?.length" aria-label="Findings">
            <li v-for="(finding, index) in shown.figure.findings" :key="index">{{ finding }}</li>
          </ul>
        </div>
      </div>
      <details :open="!foldTable">
        <summary>The chart’s values</summary>
        <FigureTable :table="shown.figure.table" label="The chart’s values" @pick="inspect" />
      </details>
    </template>
    <p v-else-if="!fault" class="muted waiting" role="status">Drawing the chart…</p>
  </PanelCard>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 200px minmax(0, 1fr);
  gap: 24px;
}

.chart {
  display: flex;
  flex-direction: column;
  gap: 8px;
  overflow-wrap: anywhere;
}

.troubled {
  color: var(--warning);
}

ul {
  margin: 0;
  padding: 8px 12px 8px 28px;
  border-radius: 8px;
  background: var(--accent-soft);
  font-size: 13px;
}

.waiting {
  display: grid;
  place-items: center;
  height: 360px;
}
</style>
