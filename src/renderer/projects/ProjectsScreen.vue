<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed, reactive, useId, useTemplateRef } from 'vue'
import { messageOf } from '../../model/input-error.ts'
import { LIMITS } from '../../model/limits.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { host } from '../host/host.ts'
import ConfirmDialog from '../library/ConfirmDialog.vue'
import EmptyState from '../shared/EmptyState.vue'
import { counted } from '../shared/format.ts'
import MenuButton, { type MenuItem } from '../shared/MenuButton.vue'
import { saveFiles, useListed } from '../shared/lab.ts'
import { oneAtATime } from '../shared/dialogs.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import { useNavigation } from '../shell/navigation.ts'
import KeptList from './KeptList.vue'
import ProjectView from './ProjectView.vue'

const { name } = defineProps<{ name?: string }>()
const navigation = useNavigation()
const { result: projects, reload } = useListed('projects.list', () => ({}))
const { result: kept } = useListed('kept.list', () => ({}))
const project = computed(() => projects.value?.find((each) => each.name === name))
const unfiled = computed(() => kept.value?.filter((each) => each.project === null) ?? [])
const naming = reactive({ show: false, name: '', fault: '' })
const confirm = useTemplateRef('confirm')
const formId = useId()

const askName = (): void => void Object.assign(naming, { show: true, name: project.value?.name ?? '', fault: '' })

const saveName = oneAtATime(async () => {
  const [from, to] = [project.value?.name, naming.name.trim()]
  if (!to) return void (naming.fault = 'a project needs a name')
  try {
    if (from !== to)
      await (from ? host.call('projects.move', { name: from, to }) : host.call('projects.put', { name: to }))
  } catch (error) {
    return void (naming.fault = messageOf(error).replace(/^name: /, ''))
  }
  await reload()
  naming.show = false
  navigation[from ? 'replace' : 'go']({ screen: 'projects', name: to })
})

function dissolve(): void {
  confirm.value?.ask({
    title: 'Dissolve this project?',
    text: 'Its runs, figures and comparisons stay, in no project. Its notes and styles go.',
    action: 'Dissolve',
    final: true,
    async work() {
      await host.call('projects.move', { name: name ?? '', to: null })
      navigation.replace({ screen: 'projects' })
    },
  })
}

const save = (format: 'zip' | 'html' | 'bundle') => (): Promise<void> =>
  saveFiles(host.call('projects.export', { name: name ?? '', format }))
const report: MenuItem[] = [
  { label: 'LaTeX folder', hint: 'report.tex, figures, data, studies and references, zipped', action: save('zip') },
  { label: 'One HTML file', hint: 'For a co-author who has no workbench', action: save('html') },
]
const more: MenuItem[] = [
  { label: 'Export as a bundle', hint: 'The whole project, to open on another computer', action: save('bundle') },
  { label: 'Rename…', action: askName },
  { label: 'Dissolve…', action: dissolve },
]
</script>

<template>
  <ScreenFrame
    :title="project?.name ?? 'Projects'"
    :subtitle="
      project
        ? 'A project. Its report is made afresh from the runs each time.'
        : 'The runs, figures and comparisons of a paper, in one style'
    "
    :back="Boolean(project)"
  >
    <template #actions>
      <template v-if="project">
        <MenuButton label="Write the report" :items="report" />
        <MenuButton label="More" :items="more" />
      </template>
      <PushButton v-else primary @click="askName">New project</PushButton>
    </template>
    <ProjectView v-if="project" :key="project.name" :project="project" />
    <template v-else-if="projects">
      <PanelCard v-if="projects.length > 0">
        <ul class="lines" aria-label="Projects">
          <li v-for="each in projects" :key="each.name">
            <button type="button" class="link one-line" @click="navigation.go({ screen: 'projects', name: each.name })">
              {{ each.name }}
            </button>
            <span v-if="each.runs > 0" class="muted small">{{ counted(each.runs, 'run') }}</span>
          </li>
        </ul>
      </PanelCard>
      <EmptyState v-else title="No projects yet" :icon="FolderOpen"
        >A project gathers a paper’s runs and figures, and writes its simulation section.</EmptyState
      >
      <PanelCard v-if="unfiled.length > 0" title="Kept in no project"><KeptList :list="unfiled" /></PanelCard>
    </template>
    <ModalDialog v-model:show="naming.show" :title="project ? 'Rename the project' : 'New project'">
      <form :id="formId" @submit.prevent="saveName">
        <FieldFrame v-slot="{ control }" label="Name" :fault="naming.fault">
          <input v-model="naming.name" :maxlength="LIMITS.nameLength" v-bind="control" @input="naming.fault = ''" />
        </FieldFrame>
      </form>
      <template #actions>
        <PushButton @click="naming.show = false">Cancel</PushButton>
        <PushButton primary type="submit" :form="formId">Save</PushButton>
      </template>
    </ModalDialog>
    <ConfirmDialog ref="confirm" />
  </ScreenFrame>
</template>
