<script setup lang="ts">
import { ChartLine, Columns2, Trash2 } from '@lucide/vue'
import type { Kept } from '../../lab/projects/records.ts'
import { host } from '../host/host.ts'
import { capitalised, counted } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import { useNotices } from '../shared/notices.ts'
import { useNavigation } from '../shell/navigation.ts'

defineProps<{ list: Kept[] }>()
const [navigation, notices] = [useNavigation(), useNotices()]

async function remove(kept: Kept): Promise<void> {
  await host.call('kept.delete', { id: kept.id })
  notices.say(`Deleted the ${kept.kind} “${kept.name}”`, { undo: () => host.call('kept.put', kept) })
}
</script>

<template>
  <ul class="lines">
    <li v-for="kept in list" :key="kept.id">
      <component :is="kept.kind === 'figure' ? ChartLine : Columns2" :size="17" class="muted" aria-hidden="true" />
      <button type="button" class="link one-line" @click="navigation.go({ screen: 'kept', id: kept.id })">
        {{ kept.name }}
      </button>
      <span class="muted small">{{ capitalised(kept.kind) }} of {{ counted(kept.runs.length, 'run') }}</span>
      <IconButton :label="`Delete ${kept.name}`" :icon="Trash2" @click="notices.attempt(() => remove(kept))" />
    </li>
  </ul>
</template>
