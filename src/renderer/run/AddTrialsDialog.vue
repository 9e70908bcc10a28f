<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue'
import type { Run } from '../../lab/api.ts'
import { messageOf } from '../../model/input-error.ts'
import { number } from '../../model/parameter.ts'
import { STUDY_PARAMETERS } from '../../study/schema.ts'
import { firstFault } from '../fields/first-fault.ts'
import NumberField from '../fields/NumberField.vue'
import { host } from '../host/host.ts'
import { count, counted, duration, significant } from '../shared/format.ts'
import { useCall } from '../shared/lab.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'

const MORE = { ...STUDY_PARAMETERS.trials, label: 'Trials to add', help: 'At each point. No trial is done twice.' }
const HALF_WIDTH = number({
  label: 'Precision wanted',
  help: 'Half the width of the 95% interval of the mean sum-rate, for every point and method.',
  unit: 'bit/s/Hz',
  group: 'Study',
  min: 1e-6,
  max: 100,
  default: 0.1,
})

const { run } = defineProps<{ run: Run }>()
const show = defineModel<boolean>('show', { required: true })
const formId = useId()
const form = useTemplateRef('form')
const by = ref<'count' | 'precision'>('count')
const more = ref<number | null>(run.trials)
const halfWidth = ref<number | null>(HALF_WIDTH.default)
const refusal = ref('')

const precision = useCall('analysis.precision', () =>
  show.value && halfWidth.value ? { id: run.id, halfWidth: halfWidth.value } : undefined,
)
const widest = computed(() => precision.result.value?.halfWidth ?? null)
const added = computed(() =>
  by.value === 'count' ? (more.value ?? 0) : Math.max(0, (precision.result.value?.trials ?? 0) - run.trials),
)
const plan = computed(() => {
  if (added.value === 0) return widest.value === null ? '' : 'The run is already that precise.'
  const seconds = (run.seconds / run.done) * (run.total / run.trials) * added.value
  const time = seconds > 0 ? ` That takes about ${duration(Math.max(1, seconds))}.` : ''
  return `Adds ${counted(added.value, 'trial')} a point, making ${count(run.trials + added.value)}.${time}`
})

watch([show, added], () => (refusal.value = ''))

async function add(): Promise<void> {
  await nextTick()
  if (by.value === 'precision') await precision.reload()
  if (firstFault(form.value) || added.value === 0) return
  await host.call('runs.addTrials', { id: run.id, trials: run.trials + added.value }).then(
    () => (show.value = false),
    (error) => (refusal.value = messageOf(error)),
  )
}
</script>

<template>
  <ModalDialog v-model:show="show" title="Add trials">
    <form :id="formId" ref="form" class="stack" @submit.prevent="add">
      <p>
        The run has {{ counted(run.trials, 'trial') }} a point.
        <template v-if="widest !== null">Its widest 95% interval is ± {{ significant(widest, 2) }} bit/s/Hz.</template>
        <template v-else-if="precision.result.value">Too few are done to know its precision.</template>
      </p>
      <div class="row ways" role="radiogroup" aria-label="How to add trials">
        <label class="tick"><input v-model="by" type="radio" name="by" value="count" /> By count</label>
        <label class="tick"><input v-model="by" type="radio" name="by" value="precision" /> By precision</label>
      </div>
      <NumberField v-if="by === 'count'" v-model="more" :parameter="MORE" />
      <NumberField v-else v-model="halfWidth" :parameter="HALF_WIDTH" />
      <NoticeBox v-if="refusal" kind="error">{{ refusal }}</NoticeBox>
      <NoticeBox v-else-if="plan">{{ plan }}</NoticeBox>
    </form>
    <template #actions>
      <NButton @click="show = false">Cancel</NButton>
      <NButton type="primary" attr-type="submit" :form="formId">Add trials</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.ways {
  gap: 24px;
}
</style>
