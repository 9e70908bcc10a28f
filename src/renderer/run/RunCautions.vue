<script setup lang="ts">
// The cautions of one run, or of several that are compared, with their remedies at work.
import { computed, nextTick } from 'vue'
import type { Remedy, RunCaution } from '../../study/cautions/caution.ts'
import type { View } from '../../study/view.ts'
import { host } from '../host/host.ts'
import { useLive } from '../results/live.ts'
import { panelsOf } from '../results/view-edits.ts'
import CautionList from '../shared/CautionList.vue'
import { useNotices } from '../shared/notices.ts'
import { useRunActions } from './actions.ts'

const { runIds } = defineProps<{ runIds: string[] }>()
const view = defineModel<View>('view', { required: true })
const [actions, notices] = [useRunActions(), useNotices()]
const { value: found } = useLive(
  () => ({ ids: runIds, view: view.value }),
  // The host answers one call at a time, so the chart beside these gets to ask first.
  (query) => nextTick(() => host.call('cautions.list', query)),
)

/** A run's study cannot change, so a remedy that changes it is applied to a clone. */
const ofStoredRun = (remedy: Remedy): Remedy =>
  remedy.study ? { ...remedy, label: `${remedy.label} in a clone` } : remedy

const cautions = computed(() =>
  (found.value ?? []).map((caution) => ({ ...caution, remedies: caution.remedies?.map(ofStoredRun) })),
)

defineExpose({ offersSolving: computed(() => cautions.value.some(({ kind }) => kind === 'spoilt')) })

/** Each panel has options of its own. */
async function changeChart(changes: View): Promise<void> {
  const sheet = await notices.attempt(() => host.call('analysis.sheet', { ids: runIds, view: view.value }))
  const panels = sheet ? panelsOf(view.value, sheet).map((panel) => ({ ...panel, ...changes })) : []
  view.value = { ...view.value, ...(panels.length > 0 ? { panels } : changes) }
}

async function apply(remedy: Remedy, { run: { id } }: RunCaution): Promise<void> {
  if (remedy.action) await actions.control(remedy.action, id)
  if (remedy.view) await changeChart(remedy.view)
  const run = remedy.study && (await notices.attempt(() => host.call('runs.get', { id })))
  if (run) actions.clone({ ...run, study: { ...run.study, ...remedy.study } })
}
</script>

<template>
  <CautionList
    :cautions="cautions"
    :subject-of="runIds.length > 1 ? ({ run }) => run.name : undefined"
    @remedy="apply"
  />
</template>
