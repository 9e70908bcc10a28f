<script setup lang="ts">
import { reactive, shallowRef, watch } from 'vue'
import type { ClusterFolder } from '../../lab/calls/cluster.ts'
import { InputError, messageOf, type InputFault } from '../../model/input-error.ts'
import type { Study } from '../../study/schema.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { host } from '../host/host.ts'
import FigureList, { type Figure } from '../shared/FigureList.vue'
import { count, duration } from '../shared/format.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'

const FIELDS = {
  shards: { label: 'Shards', help: 'How many jobs the study is cut into.' },
  cpus: { label: 'CPUs for each shard', help: 'Jobs of one CPU wait least in a queue.' },
  partition: { label: 'Partition', help: 'Leave it empty for the cluster’s default.' },
  account: { label: 'Account', help: 'Leave it empty unless you were given one.' },
}

const { study } = defineProps<{ study: Study }>()
const show = defineModel<boolean>('show', { required: true })
const typed = reactive({ shards: '16', cpus: '1', partition: '', account: '' })
const faults = shallowRef<InputFault[]>([])
const saved = shallowRef<ClusterFolder>()
const working = shallowRef(false)

watch(show, (shown) => {
  if (shown) [saved.value, faults.value] = [undefined, []]
})

/** Text that is no plain number goes as it was typed, so that the lab's refusal quotes it. */
const wholeNumber = (text: string): number => (/^\s*\d+\s*$/.test(text) ? Number(text) : text) as number

async function prepare(): Promise<void> {
  if (working.value) return
  working.value = true
  faults.value = []
  try {
    const folder = await host.call('cluster.prepare', {
      study,
      shards: wholeNumber(typed.shards),
      cpus: wholeNumber(typed.cpus),
      partition: typed.partition.trim() || undefined,
      account: typed.account.trim() || undefined,
    })
    if (await host.saveFile(folder.zip.name, folder.zip.bytes)) saved.value = folder
  } catch (error) {
    faults.value = error instanceof InputError ? error.faults : [{ path: '', message: messageOf(error) }]
  }
  working.value = false
}

const figuresOf = ({ estimate, resources }: ClusterFolder): Figure[] => [
  { label: 'One core would take', value: duration(estimate.cpuSeconds) },
  { label: 'Each shard will take', value: duration(resources.shardSeconds) },
  { label: 'Time limit', value: duration(60 * resources.minutes) },
  { label: 'Memory', value: count(resources.memoryMb), unit: 'MB' },
]
</script>

<template>
  <ModalDialog v-model:show="show" title="Prepare for a cluster" :width="620">
    <template v-if="saved">
      <NoticeBox kind="success">Saved {{ saved.zip.name }}</NoticeBox>
      <FigureList :figures="figuresOf(saved)" />
      <NoticeBox v-if="saved.estimate.atLeast" kind="warning">
        Some solves were too slow to time here, so a job may run out of time. Raise the limit in job.sbatch.
      </NoticeBox>
      <ol>
        <li>Copy the file to the cluster, and unzip it there.</li>
        <li>In its folder, run <code>node runner.mjs submit</code>. If jobs are cut off, run that again.</li>
        <li>Copy the folder back, and choose “Import cluster results” in the history.</li>
      </ol>
    </template>
    <template v-else>
      <p>
        This saves a folder that runs the study on a Slurm cluster, which needs only Node 20 or later and no network.
        The time and memory that it asks for are measured on this computer first.
      </p>
      <div class="fields">
        <FieldFrame
          v-for="(field, name) in FIELDS"
          :key="name"
          v-slot="{ control }"
          v-bind="field"
          :fault="faults.find(({ path }) => path === name)?.message"
        >
          <input v-model="typed[name]" v-bind="control" @keydown.enter="prepare" />
        </FieldFrame>
      </div>
      <NoticeBox
        v-for="{ path, message } in faults.filter((fault) => !(fault.path in FIELDS))"
        :key="path"
        kind="error"
      >
        {{ path && `${path}:` }} {{ message }}
      </NoticeBox>
    </template>
    <template #actions>
      <PushButton v-if="!saved" @click="show = false">Cancel</PushButton>
      <!-- One button for both steps, so that it keeps the focus. -->
      <PushButton primary :busy="working" @click="saved ? (show = false) : prepare()">
        {{ saved ? 'Done' : 'Measure and save' }}
      </PushButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px 20px;
}

ol {
  display: grid;
  gap: 6px;
  margin: 0;
  padding-left: 20px;
}

code {
  padding: 1px 5px;
  border-radius: 4px;
  background: var(--sunken);
}
</style>
