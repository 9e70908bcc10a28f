<script setup lang="ts">
import { NButton } from 'naive-ui'
import { shallowRef } from 'vue'
import type { Difference, Verification } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { capitalised, count, counted, significant } from '../shared/format.ts'
import { onLabEvent } from '../shared/lab.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import { useNotices } from '../shared/notices.ts'
import RunProgress from './RunProgress.vue'

const MOST_LISTED = 8
const COLUMNS: (keyof Difference)[] = ['point', 'method', 'trial', 'field', 'stored', 'recomputed']

const { id } = defineProps<{ id: string }>()
const show = defineModel<boolean>('show', { required: true })
const notices = useNotices()
const progress = shallowRef<{ done: number; total: number }>()
const report = shallowRef<Verification>()

onLabEvent((event) => {
  if (event.type === 'verify' && event.id === id && progress.value) progress.value = event
})

async function verify(all: boolean): Promise<void> {
  if (progress.value) return
  report.value = undefined
  progress.value = { done: 0, total: 1 }
  report.value = await notices.attempt(() => host.call('runs.verify', { id, all }))
  progress.value = undefined
}

const shown = (value: Difference['stored']): string =>
  typeof value === 'number' ? significant(value, 9) : (value ?? '–')
</script>

<template>
  <ModalDialog v-model:show="show" title="Verify this run" :width="600">
    <p>Draws and solves trials again on this computer, and compares them with what is stored. Nothing is changed.</p>
    <RunProgress v-if="progress" :run="progress" />
    <NoticeBox v-if="report && report.different === 0" kind="success">
      No difference in {{ counted(report.checked, 'solve') }}. The largest deviation is
      {{ significant(report.largestDifference, 2) }}, and up to {{ significant(report.tolerance) }} is allowed.
    </NoticeBox>
    <template v-else-if="report">
      <NoticeBox kind="error">
        {{ count(report.different) }} of {{ counted(report.checked, 'solve') }} came out differently. They were stored
        by solver {{ report.storedVersions.solver }} and generator {{ report.storedVersions.generator }}; this is solver
        {{ report.versions.solver }} and generator {{ report.versions.generator }}.
      </NoticeBox>
      <table class="data" aria-label="The first differences">
        <thead>
          <tr>
            <th v-for="column in COLUMNS" :key="column" scope="col">{{ capitalised(column) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in report.differences.slice(0, MOST_LISTED)" :key="index">
            <td v-for="column in COLUMNS" :key="column">{{ shown(row[column]) }}</td>
          </tr>
        </tbody>
      </table>
    </template>
    <template #actions>
      <NButton :aria-disabled="Boolean(progress)" @click="verify(true)">Verify every trial</NButton>
      <NButton type="primary" :aria-disabled="Boolean(progress)" @click="verify(false)">Verify a sample</NButton>
    </template>
  </ModalDialog>
</template>
