<script setup lang="ts">
import { Pencil, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { RunSummary } from '../../lab/api.ts'
import StarButton from '../run/StarButton.vue'
import StatusChip from '../run/StatusChip.vue'
import { count, counted, dateAndTime, percent } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import SortHeading from '../shared/SortHeading.vue'
import { sweptLabel } from '../../charts/study-words.ts'
import { useNavigation } from '../shell/navigation.ts'
import { useHistoryQuery } from './query.ts'

const MOST_TAGS = 3

const { runs } = defineProps<{ runs: RunSummary[] }>()
const emit = defineEmits<{ edit: [run: RunSummary]; remove: [run: RunSummary] }>()
const history = useHistoryQuery()
const navigation = useNavigation()
const allSelected = computed(() => runs.every(history.isSelected))

function outline({ swept, methodCount, trials, infeasible, failed }: RunSummary): string {
  return [
    swept.map(sweptLabel).join(' × ') || 'No sweep',
    counted(methodCount, 'method'),
    counted(trials, 'trial'),
    infeasible > 0 && `${counted(infeasible, 'solve')} infeasible`,
    failed > 0 && `${counted(failed, 'solve')} failed`,
  ]
    .filter(Boolean)
    .join(' · ')
}
</script>

<template>
  <table class="data" aria-label="Runs">
    <colgroup>
      <col
        v-for="(width, index) in [32, 36, undefined, 150, 90, 170, 84]"
        :key="index"
        :style="{ width: width && `${width}px` }"
      />
    </colgroup>
    <thead>
      <tr>
        <th scope="col">
          <input
            type="checkbox"
            aria-label="Select all on this page"
            :checked="allSelected"
            @change="history.select(runs, !allSelected)"
          />
        </th>
        <th scope="col"><span class="sr-only">Starred</span></th>
        <SortHeading v-model="history.order" by="name">Name</SortHeading>
        <SortHeading v-model="history.order" by="status">Status</SortHeading>
        <SortHeading v-model="history.order" by="total" class="number">Solves</SortHeading>
        <SortHeading v-model="history.order" by="createdAt" class="number">Started</SortHeading>
        <th scope="col"><span class="sr-only">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="run in runs" :key="run.id" :class="{ selected: history.isSelected(run) }">
        <td>
          <input
            type="checkbox"
            :aria-label="`Select ${run.name}`"
            :checked="history.isSelected(run)"
            @change="history.select([run], !history.isSelected(run))"
          />
        </td>
        <td class="tight"><StarButton :run="run" /></td>
        <th scope="row">
          <div class="name">
            <button
              type="button"
              class="link one-line"
              :title="run.name"
              @click="navigation.go({ screen: 'run', id: run.id })"
            >
              {{ run.name }}
            </button>
            <span v-for="tag in run.tags.slice(0, MOST_TAGS)" :key="tag" class="chip" :title="tag">{{ tag }}</span>
            <span v-if="run.tags.length > MOST_TAGS" class="muted small">+{{ run.tags.length - MOST_TAGS }}</span>
          </div>
          <p class="muted small one-line">{{ outline(run) }}</p>
        </th>
        <td>
          <StatusChip :run="run" />
          <span v-if="run.status !== 'done'" class="muted small share">{{ percent(run.done / run.total) }}</span>
        </td>
        <td class="number">{{ count(run.total) }}</td>
        <td class="number">{{ dateAndTime(run.createdAt) }}</td>
        <td class="tight number">
          <IconButton :label="`Rename or tag ${run.name}`" :icon="Pencil" @click="emit('edit', run)" />
          <IconButton :label="`Delete ${run.name}`" :icon="Trash2" @click="emit('remove', run)" />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}

table.data .tight {
  padding: 0 2px;
}

input {
  display: block;
}

tbody tr:hover {
  background: var(--page);
}

tbody tr.selected {
  background: var(--accent-soft);
}

.name {
  display: flex;
  align-items: center;
  gap: 6px;
}

.name .link {
  font-size: 14px;
}

.name .chip {
  flex-shrink: 20;
  min-width: 48px;
}

th p {
  font-weight: 400;
}

.share {
  margin-left: 6px;
}
</style>
