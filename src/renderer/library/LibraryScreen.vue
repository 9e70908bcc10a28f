<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { computed } from 'vue'
import { host } from '../host/host.ts'
import FactList, { type Fact } from '../shared/FactList.vue'
import { useCall } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'
import PanelCard from '../shared/PanelCard.vue'
import PushButton from '../shared/PushButton.vue'
import ScreenFrame from '../shared/ScreenFrame.vue'
import { backUpElsewhere, REFRESH_MILLISECONDS } from './backups.ts'
import BackupTable from './BackupTable.vue'
import DamagePanel from './DamagePanel.vue'
import DeletedRuns from './DeletedRuns.vue'
import { useLibrary } from './library.ts'
import { size } from './size.ts'

const library = useLibrary()
const notices = useNotices()
const { result: bytes, reload } = useCall('library.size', () => ({}))
useIntervalFn(reload, REFRESH_MILLISECONDS)

const facts = computed((): Fact[] => {
  const folder: Fact = ['Folder', library.state?.directory ?? '']
  if (!bytes.value) return [folder]
  const { runs, channels, backups, free } = bytes.value
  const parts = `runs ${size(runs)}, channel files ${size(channels)}, backups ${size(backups)}`
  return [folder, ['Size', `${size(runs + channels + backups)} (${parts})`], ['Free on its disk', size(free)]]
})

async function check(): Promise<void> {
  library.state = await host.call('library.check', {})
  if (library.usable && !library.damaged) notices.say('No damage was found.')
}
</script>

<template>
  <ScreenFrame title="Library" subtitle="Where your runs, scenarios and drafts are kept">
    <template #actions>
      <PushButton :disabled="library.busy" @click="library.attempt(check)">Check for damage</PushButton>
      <PushButton primary :disabled="library.busy" @click="library.attempt(backUpElsewhere)">
        {{ host.kind === 'desktop' ? 'Back up to a folder…' : 'Back up to a file…' }}
      </PushButton>
    </template>
    <DamagePanel v-if="library.damaged" />
    <PanelCard title="On this computer"><FactList :facts="facts" /></PanelCard>
    <PanelCard title="Backups" hint="Automatic backups are on the library’s own disk. Keep one of yours on another.">
      <BackupTable />
    </PanelCard>
    <DeletedRuns />
  </ScreenFrame>
</template>
