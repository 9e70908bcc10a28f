<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import type { BackupKind, BackupSummary } from '../../lab/api.ts'
import { count, counted, dateAndTime } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import PushButton from '../shared/PushButton.vue'
import { useBackups } from './backups.ts'
import ConfirmDialog from './ConfirmDialog.vue'
import { useLibrary } from './library.ts'
import { size } from './size.ts'

const KINDS: Record<BackupKind, string> = {
  automatic: 'Automatic',
  version: 'Before an update',
  earlier: 'Automatic, from before a restore or a fresh start',
  replaced: 'The library as it was before a restore',
  added: 'From a file',
  elsewhere: 'In a folder of yours',
}

const library = useLibrary()
const backups = useBackups()
const confirm = useTemplateRef('confirm')

function restore({ name, madeAt, runs }: BackupSummary): void {
  confirm.value?.ask({
    title: `Restore the backup of ${dateAndTime(madeAt)}?`,
    text:
      `The library will hold that backup’s ${counted(runs ?? 0, 'run')}, scenarios and drafts, and nothing newer. ` +
      (library.usable ? 'What it holds now becomes a backup, so you can return to it.' : 'Nothing is deleted.'),
    action: 'Restore',
    work: () => backups.restore(name),
  })
}

function remove({ name, madeAt }: BackupSummary): void {
  confirm.value?.ask({
    title: `Delete the backup of ${dateAndTime(madeAt)}?`,
    text: 'This cannot be undone.',
    action: 'Delete for good',
    final: true,
    work: () => backups.remove(name),
  })
}

async function add(): Promise<void> {
  const backup = await library.attempt(backups.add)
  if (backup) restore(backup)
}
</script>

<template>
  <table v-if="backups.list?.length" class="data" aria-label="Backups">
    <thead>
      <tr>
        <th scope="col">Made</th>
        <th scope="col">Kind</th>
        <th scope="col" class="number">Runs</th>
        <th scope="col" class="number">Size</th>
        <th scope="col"><span class="sr-only">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="backup in backups.list" :key="backup.name">
        <th scope="row" class="whole">{{ dateAndTime(backup.madeAt) }}</th>
        <td>
          {{ KINDS[backup.kind] }}
          <p v-if="backup.kind === 'elsewhere'" class="muted small folder">{{ backup.folder }}</p>
        </td>
        <td class="number whole" :class="{ damaged: backup.runs === null }">
          {{ backup.runs === null ? 'Damaged' : count(backup.runs) }}
        </td>
        <td class="number whole">{{ size(backup.bytes) }}</td>
        <td>
          <div class="row actions">
            <PushButton small :disabled="backup.runs === null" @click="restore(backup)">Restore…</PushButton>
            <IconButton
              v-if="library.usable && backup.kind !== 'elsewhere'"
              :label="`Delete the backup of ${dateAndTime(backup.madeAt)}`"
              :icon="Trash2"
              @click="remove(backup)"
            />
          </div>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-else-if="backups.list" class="muted">There is no backup yet.</p>
  <p><button type="button" class="link" @click="add">Restore a backup from elsewhere…</button></p>
  <ConfirmDialog ref="confirm" />
</template>

<style scoped>
.whole {
  white-space: nowrap;
}

.folder {
  overflow-wrap: anywhere;
}

.damaged {
  color: var(--danger);
}

.actions {
  flex-wrap: nowrap;
  width: 124px;
  margin-left: auto;
}
</style>
