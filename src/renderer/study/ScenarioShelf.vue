<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { NButton, NInput } from 'naive-ui'
import { computed, ref } from 'vue'
import type { StoredDocument } from '../../lab/api.ts'
import { LIMITS } from '../../model/limits.ts'
import { DEFAULT_SCENARIO } from '../../model/scenario.ts'
import { validated } from '../../model/validation.ts'
import { scenarioSchema, type StudyScenario } from '../../study/schema.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { host } from '../host/host.ts'
import { dateAndTime } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import { useCall } from '../shared/lab.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import { useNotices } from '../shared/notices.ts'
import { useDraft } from './draft.ts'

const shelf = 'scenario'
const draft = useDraft()
const notices = useNotices()
const open = ref(false)
const name = ref('')
const { result: saved, reload } = useCall('documents.list', () => (open.value ? ({ shelf } as const) : undefined))
const replaces = computed(() => saved.value?.some((document) => document.name === name.value.trim()))

async function put(document: Pick<StoredDocument, 'name' | 'value'>): Promise<void> {
  await host.call('documents.put', { shelf, name: document.name, value: document.value })
  await reload()
}

async function save(): Promise<void> {
  if (!name.value.trim()) return
  await put({ name: name.value, value: draft.study.scenario })
  name.value = ''
}

async function remove(document: StoredDocument): Promise<void> {
  await host.call('documents.delete', { shelf, name: document.name })
  await reload()
  notices.say(`Deleted the scenario “${document.name}”`, { undo: () => put(document) })
}

function use(value: unknown): void {
  draft.change({ scenario: { ...DEFAULT_SCENARIO, ...validated(scenarioSchema, value) } as StudyScenario })
  open.value = false
}
</script>

<template>
  <div class="row">
    <NButton @click="open = true">Saved scenarios…</NButton>
    <NButton quaternary @click="use({})">Reset to the paper’s values</NButton>

    <ModalDialog v-model:show="open" title="Saved scenarios">
      <form @submit.prevent="notices.attempt(save)">
        <FieldFrame v-slot="{ control }" label="Save this scenario as">
          <div class="saving">
            <NInput v-model:value="name" :maxlength="LIMITS.nameLength" placeholder="A name" :input-props="control" />
            <NButton type="primary" attr-type="submit" :disabled="!name.trim()">
              {{ replaces ? 'Replace' : 'Save' }}
            </NButton>
          </div>
        </FieldFrame>
      </form>
      <p v-if="!saved?.length" class="muted">None yet. A saved scenario can be used in any study.</p>
      <ul v-else>
        <li v-for="document in saved" :key="document.name">
          <div class="words">
            <p class="one-line" :title="document.name">{{ document.name }}</p>
            <p class="muted small">{{ dateAndTime(document.updatedAt) }}</p>
          </div>
          <NButton
            size="small"
            :aria-label="`Use ${document.name}`"
            @click="notices.attempt(() => use(document.value))"
          >
            Use
          </NButton>
          <IconButton
            :label="`Delete ${document.name}`"
            :icon="Trash2"
            @click="notices.attempt(() => remove(document))"
          />
        </li>
      </ul>
    </ModalDialog>
  </div>
</template>

<style scoped>
.saving,
li {
  display: flex;
  align-items: center;
  gap: 8px;
}

ul {
  margin: 0;
  padding: 0;
}

li {
  padding: 8px 0;
  border-top: 1px solid var(--line);
}

.words {
  flex: 1;
  min-width: 0;
}
</style>
