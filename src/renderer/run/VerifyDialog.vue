<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Difference, Run, Verification } from '../../lab/api.ts'
import { findingsOf } from '../../study/verification.ts'
import { host } from '../host/host.ts'
import { capitalised, significant } from '../shared/format.ts'
import { onLabEvent } from '../shared/lab.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import { useNotices } from '../shared/notices.ts'
import PushButton from '../shared/PushButton.vue'
import RunProgress from './RunProgress.vue'

const MOST_LISTED = 8
const COLUMNS: (keyof Difference)[] = ['point', 'method', 'trial', 'field']

const { run } = defineProps<{ run: Run }>()
const show = defineModel<boolean>('show', { required: true })
const notices = useNotices()
const progress = shallowRef<{ done: number; total: number }>()
const report = shallowRef<Verification>()
const findings = computed(() => (report.value ? findingsOf(report.value, run.done) : []))

onLabEvent((event) => {
  if (event.type === 'verify' && event.id === run.id && progress.value) progress.value = event
})

async function verify(all: boolean): Promise<void> {
  if (progress.value) return
  report.value = undefined
  progress.value = { done: 0, total: 1 }
  report.value = await notices.attempt(() => host.call('runs.verify', { id: run.id, all }))
  progress.value = undefined
}

const shown = (value?: Difference['stored']): string =>
  typeof value === 'number' ? significant(value, 9) : (value ?? '–')
</script>

<template>
  <ModalDialog v-model:show="show" title="Verify this run" :width="600">
    <p>
      Draws each trial’s channels again and puts every stored solution through the check. Then it solves trials again,
      and compares. Nothing is changed.
    </p>
    <RunProgress v-if="progress" :run="progress" />
    <NoticeBox v-for="{ kind, text } in findings" :key="text" :kind="kind">{{ text }}</NoticeBox>
    <template v-if="report && report.different > 0">
      <table class="data" aria-label="The first differences">
        <thead>
          <tr>
            <th v-for="column in COLUMNS" :key="column" scope="col">{{ capitalised(column) }}</th>
            <th scope="col">Fault</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in report.differences.slice(0, MOST_LISTED)" :key="index">
            <td v-for="column in COLUMNS" :key="column">{{ shown(row[column]) }}</td>
            <td class="fault">
              {{ row.reason ?? `stored ${shown(row.stored)}, recomputed ${shown(row.recomputed)}` }}
            </td>
          </tr>
        </tbody>
      </table>
    </template>
    <template #actions>
      <PushButton :aria-disabled="Boolean(progress)" @click="verify(true)">Verify every trial</PushButton>
      <PushButton primary :aria-disabled="Boolean(progress)" @click="verify(false)">Verify a sample</PushButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
table.data td.fault {
  white-space: normal;
}
</style>
