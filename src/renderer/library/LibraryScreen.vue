<script setup lang="ts">
// Shown in place of the workbench while the library cannot be opened.
import { DatabaseZap } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { dateAndTime, sentence } from '../shared/format.ts'
import { useNotices } from '../shared/notices.ts'
import PanelCard from '../shared/PanelCard.vue'
import { runCommand } from '../shell/commands.ts'
import { useLibrary } from './library.ts'

const TITLES: Record<string, string> = {
  damaged: 'The library is damaged',
  newer: 'The library is from a newer version',
  unavailable: 'The library cannot be opened',
}

const library = useLibrary()
const notices = useNotices()
const damaged = computed(() => library.state?.state === 'damaged')
const recover = (from: 'backup' | 'empty'): Promise<void> => notices.attempt(() => library.recover(from))
</script>

<template>
  <main>
    <PanelCard class="card">
      <DatabaseZap :size="32" :stroke-width="1.5" color="var(--danger)" aria-hidden="true" />
      <h1>{{ TITLES[library.state?.state ?? ''] ?? 'The workbench cannot reach its library' }}</h1>
      <p>{{ sentence(library.state?.message ?? library.error?.message ?? '') }}</p>
      <template v-if="damaged">
        <p v-if="library.state?.backupAt">
          The last automatic backup is from {{ dateAndTime(library.state.backupAt) }}. It lacks what was added after
          that.
        </p>
        <p v-else>There is no automatic backup yet.</p>
        <p>Whichever you choose, the damaged file is kept, untouched, in the library’s folder.</p>
      </template>
      <div class="row">
        <NButton v-if="damaged && library.state?.backupAt" type="primary" @click="recover('backup')">
          Restore the backup
        </NButton>
        <NButton v-if="damaged" @click="recover('empty')">Start an empty library</NButton>
        <NButton v-else @click="library.reload()">Try again</NButton>
        <NButton v-if="library.state" @click="runCommand('copy-diagnostics')">Copy diagnostics</NButton>
      </div>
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
  max-width: 620px;
  padding: 32px;
  overflow-wrap: anywhere;
}
</style>
