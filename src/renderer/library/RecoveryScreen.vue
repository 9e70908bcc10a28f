<script setup lang="ts">
// Shown in place of the workbench while the library cannot be opened.
import { DatabaseZap } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { sentence } from '../shared/format.ts'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import { runCommand } from '../shell/commands.ts'
import BackupTable from './BackupTable.vue'
import ConfirmDialog from './ConfirmDialog.vue'
import { useLibrary } from './library.ts'

const TITLES: Record<string, string> = {
  damaged: 'The library is damaged',
  missing: 'The library’s file is missing',
  newer: 'The library is from a newer version',
  unavailable: 'The library cannot be opened',
}

const library = useLibrary()
const confirm = useTemplateRef('confirm')
const replaceable = computed(() => library.state?.state === 'damaged' || library.state?.state === 'missing')

function startEmpty(): void {
  confirm.value?.ask({
    title: 'Start an empty library?',
    text: 'You will see none of your runs, scenarios and drafts. Nothing is deleted, and you can still restore a backup on the Library screen.',
    action: 'Start empty',
    work: () => library.recover('empty'),
  })
}
</script>

<template>
  <main>
    <PanelCard class="card">
      <DatabaseZap :size="32" :stroke-width="1.5" color="var(--danger)" aria-hidden="true" />
      <h1>{{ TITLES[library.state?.state ?? ''] ?? 'The workbench cannot reach its library' }}</h1>
      <p>{{ sentence(library.state?.message ?? library.error?.message ?? '') }}</p>
      <template v-if="replaceable">
        <p>
          A backup lacks what was added after it was made. “Restore the backup” takes the newest sound one. Whichever
          you choose, no file is deleted.
        </p>
        <BackupTable />
      </template>
      <div class="row">
        <PushButton
          v-if="replaceable && library.state?.backupAt"
          primary
          :busy="library.busy"
          @click="library.attempt(() => library.recover('backup'))"
        >
          Restore the backup
        </PushButton>
        <PushButton @click="library.attempt(library.reopen)">Try again</PushButton>
        <PushButton v-if="replaceable" @click="startEmpty">Start an empty library…</PushButton>
        <PushButton v-if="library.state" @click="runCommand('copy-diagnostics')">Copy diagnostics</PushButton>
      </div>
      <ConfirmDialog ref="confirm" />
    </PanelCard>
  </main>
</template>

<style scoped>
main {
  display: grid;
  place-items: center;
  min-height: 100vh;
  padding: 24px;
}

main .card {
  max-width: 760px;
  padding: 32px;
  overflow-wrap: anywhere;
}
</style>
