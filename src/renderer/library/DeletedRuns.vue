<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { DeletedRun } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { count, counted, dateAndTime } from '../shared/format.ts'
import { onLabEvent, useCall } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'
import PageTurner from '../shared/PageTurner.vue'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ConfirmDialog from './ConfirmDialog.vue'

const PAGE_SIZE = 20

const notices = useNotices()
const confirm = useTemplateRef('confirm')
const { result, reload } = useCall('runs.deleted', () => ({}))
const runs = computed(() => result.value ?? [])
const offset = ref(0)

onLabEvent(({ type }) => type === 'history' && reload())
watch(runs, ({ length }) => offset.value >= length && (offset.value = 0))

const restore = ({ id, name }: DeletedRun): Promise<void> =>
  notices.attempt(async () => {
    await host.call('runs.restore', { ids: [id] })
    notices.say(`“${name}” is back in History.`)
  })

function purge(chosen: DeletedRun[]): void {
  confirm.value?.ask({
    title: `Delete ${chosen.length === 1 ? `“${chosen[0].name}”` : counted(chosen.length, 'run')} for good?`,
    text: 'This frees the space now, and cannot be undone.',
    action: 'Delete for good',
    final: true,
    work: () => host.call('runs.purge', { ids: chosen.map(({ id }) => id) }),
  })
}
</script>

<template>
  <PanelCard title="Deleted runs" hint="A deleted run is kept for 30 days.">
    <template #actions>
      <PushButton v-if="runs.length > 1" @click="purge(runs)">Delete all for good…</PushButton>
    </template>
    <template v-if="runs.length > 0">
      <table class="data" aria-label="Deleted runs">
        <thead>
          <tr>
            <th scope="col">Name</th>
            <th scope="col" class="number">Solves</th>
            <th scope="col" class="number">Deleted</th>
            <th scope="col"><span class="sr-only">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="run in runs.slice(offset, offset + PAGE_SIZE)" :key="run.id">
            <th scope="row" class="name">{{ run.name }}</th>
            <td class="number">{{ count(run.done) }}</td>
            <td class="number">{{ dateAndTime(run.deletedAt) }}</td>
            <td>
              <div class="row actions">
                <PushButton small :aria-label="`Restore ${run.name}`" @click="restore(run)">Restore</PushButton>
                <PushButton small :aria-label="`Delete for good: ${run.name}`" @click="purge([run])">
                  Delete for good…
                </PushButton>
              </div>
            </td>
          </tr>
        </tbody>
      </table>
      <PageTurner v-if="runs.length > PAGE_SIZE" v-model="offset" :total="runs.length" :size="PAGE_SIZE" of="runs" />
    </template>
    <p v-else-if="result" class="muted">There are none.</p>
    <ConfirmDialog ref="confirm" />
  </PanelCard>
</template>

<style scoped>
.name {
  overflow-wrap: anywhere;
}

.actions {
  flex-wrap: nowrap;
  justify-content: flex-end;
}
</style>
