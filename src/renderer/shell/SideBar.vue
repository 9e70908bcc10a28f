<script setup lang="ts">
import { CircleHelp, Columns2, Database, FolderOpen, History, House, Moon, SlidersHorizontal, Sun } from '@lucide/vue'
import { computed } from 'vue'
import RunProgress from '../run/RunProgress.vue'
import { STATUS_LABELS } from '../run/status.ts'
import { count, percent } from '../shared/format.ts'
import { useActivity } from './activity.ts'
import { runCommand } from './commands.ts'
import logo from './logo.svg'
import { useNavigation } from './navigation.ts'
import { useTheme } from './theme.ts'

const MOST_LISTED = 4
const SECTIONS = [
  { label: 'Start', icon: House, command: 'show-start', screens: ['start'] },
  { label: 'Study', icon: SlidersHorizontal, command: 'show-study', screens: ['study'] },
  { label: 'History', icon: History, command: 'show-history', screens: ['history', 'run', 'inspect'] },
  { label: 'Compare', icon: Columns2, command: 'show-compare', screens: ['compare'] },
  { label: 'Projects', icon: FolderOpen, command: 'show-projects', screens: ['projects', 'kept'] },
  { label: 'Library', icon: Database, command: 'show-library', screens: ['library'] },
] as const

const navigation = useNavigation()
const theme = useTheme()
const activity = useActivity()
const current = computed(() => SECTIONS.find(({ screens }) => screens.some((name) => name === navigation.place.screen)))
</script>

<template>
  <nav aria-label="Workbench">
    <div class="brand">
      <img :src="logo" alt="" width="30" height="30" />
      <p>STAR-RIS <span class="muted small">Workbench</span></p>
    </div>
    <button
      v-for="section in SECTIONS"
      :key="section.label"
      type="button"
      class="bare item"
      :aria-current="section === current ? 'page' : undefined"
      @click="runCommand(section.command)"
    >
      <component :is="section.icon" :size="18" aria-hidden="true" />
      {{ section.label }}
    </button>

    <section v-if="activity.runs.length > 0" aria-labelledby="queue">
      <p id="queue" class="muted small">Queue</p>
      <button
        v-for="run in activity.runs.slice(0, MOST_LISTED)"
        :key="run.id"
        type="button"
        class="bare item queued small"
        @click="navigation.go({ screen: 'run', id: run.id })"
      >
        <span class="one-line">{{ run.name }}</span>
        <span class="muted">{{
          run.status === 'running' ? percent(run.done / run.total) : STATUS_LABELS[run.status]
        }}</span>
        <RunProgress :run="run" aria-hidden="true" />
      </button>
      <p v-if="activity.runs.length > MOST_LISTED" class="muted small">
        and {{ count(activity.runs.length - MOST_LISTED) }} more
      </p>
    </section>

    <span class="spacer" />
    <button type="button" class="bare item" @click="runCommand('toggle-theme')">
      <component :is="theme.dark ? Sun : Moon" :size="18" aria-hidden="true" />
      {{ theme.dark ? 'Light theme' : 'Dark theme' }}
    </button>
    <button type="button" class="bare item" @click="runCommand('show-help')">
      <CircleHelp :size="18" aria-hidden="true" />
      Help
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 0 10px 12px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--panel);
}

.brand {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 68px;
  margin-bottom: 8px;
  padding: 0 6px;
}

.brand p {
  display: grid;
  font-weight: 600;
  line-height: 1.2;
}

.brand span {
  font-weight: 400;
}

.item {
  display: flex;
  align-items: center;
  gap: 10px;
  width: 100%;
  padding: 8px 12px;
  border-radius: 7px;
  outline-offset: -2px;
  color: var(--muted);
  font-weight: 500;
}

.item:hover {
  background: var(--sunken);
  color: var(--text);
}

.item[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

section {
  margin-top: 20px;
}

section > p {
  padding: 0 12px;
}

.queued {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 4px 6px;
  color: var(--text);
  font-size: 12.5px;
  font-weight: 400;
}

.queued > :last-child {
  grid-column: 1 / -1;
}
</style>
