<script setup lang="ts">
import { presets } from '../../study/presets.ts'
import StatusChip from '../run/StatusChip.vue'
import { dateAndTime } from '../shared/format.ts'
import { onLabEvent, useCall } from '../shared/lab.ts'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import { runCommand } from '../shell/commands.ts'
import { useNavigation } from '../shell/navigation.ts'
import DraftList from './DraftList.vue'
import PresetCard from './PresetCard.vue'

const RECENT_RUNS = 3

const navigation = useNavigation()
const [example, ...others] = presets()
const groups = Map.groupBy(others, ({ group }) => group)
const { result: recent, reload } = useCall('runs.list', () => ({ limit: RECENT_RUNS }))

onLabEvent((event) => {
  const changed =
    event.type === 'run' && recent.value?.runs.find(({ id }) => id === event.run.id)?.status !== event.run.status
  if (changed || event.type === 'history') void reload()
})
</script>

<template>
  <ScreenFrame title="Start" subtitle="Run a ready-made study, adapt one, or set up your own.">
    <template #actions>
      <PushButton @click="runCommand('open-file')">Open a file…</PushButton>
      <PushButton @click="runCommand('new-study')">New study</PushButton>
    </template>

    <div class="lead">
      <PresetCard :study="example.study" :eyebrow="example.group" />
      <PanelCard v-if="recent?.total" title="Pick up where you left off">
        <ul>
          <li v-for="run in recent?.runs" :key="run.id">
            <button type="button" class="link one-line" @click="navigation.go({ screen: 'run', id: run.id })">
              {{ run.name }}
            </button>
            <span class="muted small">{{ dateAndTime(run.createdAt) }}</span>
            <StatusChip :run="run" />
          </li>
        </ul>
      </PanelCard>
      <PanelCard v-else-if="recent" title="How it works">
        <ol>
          <li>Describe a network, and tick the methods to compare.</li>
          <li>Sweep a parameter. Each value gets many random trials.</li>
          <li>Read the chart, look into any trial, and export the figure.</li>
        </ol>
        <p class="muted small">Every run is kept with its settings. Nothing needs a network.</p>
      </PanelCard>
    </div>

    <DraftList />

    <section v-for="[group, members] in groups" :key="group" :aria-label="group">
      <h2>{{ group }}</h2>
      <div class="cards"><PresetCard v-for="{ id, study } in members" :key="id" :study="study" /></div>
    </section>
  </ScreenFrame>
</template>

<style scoped>
.lead,
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(360px, 40%), 1fr));
  gap: 16px;
}

.cards {
  grid-template-columns: repeat(auto-fill, minmax(max(300px, 30%), 1fr));
}

section > h2 {
  margin: 6px 0 10px;
}

ul,
ol {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  margin: 0;
  padding: 0;
}

ol {
  padding-left: 20px;
}

ul li {
  display: flex;
  align-items: center;
  gap: 12px;
}

ul .link {
  margin-right: auto;
}

ul span {
  flex: none;
}
</style>
