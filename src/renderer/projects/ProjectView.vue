<script setup lang="ts">
import { X } from '@lucide/vue'
import { ref, watch } from 'vue'
import type { Project } from '../../lab/projects/records.ts'
import { LIMITS } from '../../model/limits.ts'
import RunPicker from '../compare/RunPicker.vue'
import FieldFrame from '../fields/FieldFrame.vue'
import { host } from '../host/host.ts'
import { useRunActions } from '../run/actions.ts'
import StatusChip from '../run/StatusChip.vue'
import { dateAndTime } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import { onLabEvent, useListed } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import { useNavigation } from '../shell/navigation.ts'
import KeptList from './KeptList.vue'

const { project } = defineProps<{ project: Project }>()
const [navigation, notices, actions] = [useNavigation(), useNotices(), useRunActions()]
const picking = ref(false)
const notes = ref(project.notes)
const { result: page, reload } = useListed('runs.list', () => ({ project: project.name, descending: false }))
const { result: kept } = useListed('kept.list', () => ({ project: project.name }))
onLabEvent((event) => void (event.type === 'run' && event.run.status !== 'running' && reload()))

// At each key, so that leaving in the middle of a sentence loses nothing.
watch(notes, () => notices.attempt(() => host.call('projects.put', { name: project.name, notes: notes.value })))
</script>

<template>
  <PanelCard
    title="Figures and comparisons"
    hint="The report has them in this order. A run that is in no figure enters it with its own chart."
  >
    <KeptList v-if="kept?.length" :list="kept" />
    <p v-else class="muted">None yet. Press “Keep figure…” beside any chart, or keep a comparison.</p>
  </PanelCard>
  <PanelCard title="Runs">
    <template #actions><PushButton small @click="picking = true">Add a run</PushButton></template>
    <ul v-if="page?.total" class="lines">
      <li v-for="run in page.runs" :key="run.id">
        <button type="button" class="link one-line" @click="navigation.go({ screen: 'run', id: run.id })">
          {{ run.name }}
        </button>
        <span class="muted small">{{ dateAndTime(run.createdAt) }}</span>
        <StatusChip :run="run" />
        <IconButton
          :label="`Take ${run.name} out of the project`"
          :icon="X"
          @click="actions.annotate({ id: run.id, project: null })"
        />
      </li>
    </ul>
    <p v-else class="muted">None yet.</p>
  </PanelCard>
  <PanelCard>
    <FieldFrame v-slot="{ control }" label="Notes" help="The report opens with them.">
      <textarea v-model="notes" :rows="4" :maxlength="LIMITS.textLength" v-bind="control" />
    </FieldFrame>
  </PanelCard>
  <RunPicker
    v-model:show="picking"
    title="Add a run to the project"
    :chosen="page?.runs.map(({ id }) => id) ?? []"
    @pick="actions.annotate({ id: $event, project: project.name })"
  />
</template>
