<script setup lang="ts">
import { CircleAlert, Play, TriangleAlert } from '@lucide/vue'
import { until } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { pointCount, solveCount } from '../../study/plan.ts'
import { useRunActions } from '../run/actions.ts'
import { counted, duration, percent, sentence } from '../shared/format.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import { onCommand } from '../shell/commands.ts'
import { useDraft } from './draft.ts'
import { useEstimate } from './estimate.ts'

/** A longer run is more often a slip than a plan. */
const LONG_SECONDS = 3600

const props = defineProps<{ showFault: () => Promise<boolean> }>()
const draft = useDraft()
const actions = useRunActions()
const { estimate, measuring, mostlyInfeasible } = useEstimate()
const starting = ref(false)
const asking = ref(false)

const size = computed(() => {
  const { study } = draft
  const factors = [
    counted(pointCount(study), 'point'),
    counted(study.methods.length, 'method'),
    counted(study.trials, 'trial'),
  ]
  return { solves: counted(solveCount(study), 'solve'), factors: factors.join(' × ') }
})
const time = computed(() => {
  if (!estimate.value) return measuring.value ? 'Measuring the time…' : ''
  const { seconds, atLeast, workers } = estimate.value
  return `${atLeast ? 'At least' : 'About'} ${duration(Math.max(seconds, 1))} with ${counted(workers, 'worker')}, measured on this computer`
})
const long = computed(() => (estimate.value?.seconds ?? 0) > LONG_SECONDS)
const infeasibleShare = computed(() => percent(estimate.value?.infeasibleShare ?? 0))

async function start(): Promise<void> {
  asking.value = false
  if (draft.checked) await actions.start(draft.checked)
}

async function run(): Promise<void> {
  if (starting.value || (await props.showFault())) return
  starting.value = true
  // The pilot is what knows whether the run will be mostly infeasible.
  await until(measuring).toBe(false)
  if (!(await props.showFault())) {
    if (mostlyInfeasible.value || long.value) asking.value = true
    else await start()
  }
  starting.value = false
}

onCommand('run-study', run)
</script>

<template>
  <footer>
    <div class="size">
      <p>
        <strong>{{ size.solves }}</strong> <span class="muted">= {{ size.factors }}</span>
      </p>
      <p class="muted small">{{ time || '&nbsp;' }}</p>
    </div>
    <p class="verdict small" role="status">
      <template v-if="draft.faults.length > 0">
        <CircleAlert :size="18" color="var(--danger)" aria-hidden="true" />
        <span class="words">{{ sentence(draft.faults[0].message) }}</span>
        <button type="button" class="link" @click="showFault">Show</button>
      </template>
      <template v-else-if="mostlyInfeasible">
        <TriangleAlert :size="18" color="var(--warning)" aria-hidden="true" />
        <span class="words">About {{ infeasibleShare }} of the trials will be infeasible.</span>
      </template>
    </p>
    <NButton type="primary" size="large" :loading="starting" @click="run">
      <template #icon><Play :size="16" aria-hidden="true" /></template>
      Run study
    </NButton>

    <ModalDialog
      v-model:show="asking"
      :title="mostlyInfeasible ? 'Most trials will be infeasible' : 'This is a long run'"
    >
      <template v-if="mostlyInfeasible">
        <p>
          In {{ infeasibleShare }} of {{ counted(estimate?.pilotSolves ?? 0, 'pilot solve') }}, no way was found to give
          every user the minimum rate. Such trials count as a rate of 0.
        </p>
        <p>A lower minimum rate, more power, more elements or shorter distances would help.</p>
      </template>
      <p v-if="long">{{ time }}. You can begin with fewer trials, and add more to the finished run.</p>
      <template #actions>
        <NButton @click="asking = false">Keep editing</NButton>
        <NButton type="primary" @click="start">Run anyway</NButton>
      </template>
    </ModalDialog>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 8px var(--gutter);
  border-top: 1px solid var(--line);
  background: var(--panel);
}

.size {
  flex: none;
}

strong {
  font-weight: 600;
}

.verdict {
  display: flex;
  flex: 1;
  align-items: center;
  justify-content: flex-end;
  gap: 8px;
  min-width: 0;
  padding-left: 12px;
}

.words {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
