<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { DRAWING_PARAMETERS } from '../../study/channel-checks.ts'
import type { ChannelMapping } from '../../study/channel-mapping.ts'
import ChannelWizard from '../channels/ChannelWizard.vue'
import { sentence } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { channelFiles } from '../shared/study-words.ts'
import { useDraft } from './draft.ts'
import { editScenario } from './scenario-edits.ts'

const draft = useDraft()
const open = ref(false)

/** Fits the study to what the files hold. */
function use({
  mapping,
  users,
  elements,
  trials,
}: {
  mapping: ChannelMapping
  users: number
  elements: number
  trials: number
}): void {
  const { study } = draft
  const sweep = Object.entries(study.sweep)
    .filter(([name]) => name !== 'users' && !DRAWING_PARAMETERS.includes(name))
    .map(
      ([name, values]) => [name, values.filter((value) => name !== 'elements' || Number(value) <= elements)] as const,
    )
    .filter(([, values]) => values.length > 0)
  draft.change({
    scenario: editScenario(study, { channels: mapping, users, elements, transmitUsers: null }),
    sweep: Object.fromEntries(sweep),
    trials: Math.min(study.trials, trials),
  })
}
</script>

<template>
  <div class="row source">
    <p v-if="draft.study.scenario.channels" class="spacer small">
      Channels from {{ channelFiles(draft.study.scenario.channels) }}, for {{ draft.study.scenario.users }} users.
    </p>
    <p v-else class="spacer muted small">Channels are drawn from the model above.</p>
    <NButton v-if="draft.study.scenario.channels" size="small" @click="draft.changeScenario({ channels: undefined })">
      Draw them instead
    </NButton>
    <NButton size="small" @click="open = true">
      {{ draft.study.scenario.channels ? 'Change the channels…' : 'Import channels…' }}
    </NButton>
    <NoticeBox v-if="draft.faultAt('scenario.channels')" kind="error" class="fault" data-fault>
      {{ sentence(draft.faultAt('scenario.channels') ?? '') }}
    </NoticeBox>
    <ChannelWizard
      v-model:show="open"
      :mapping="draft.study.scenario.channels"
      :power-w="draft.study.scenario.powerW"
      :noise-w="draft.study.scenario.noiseW"
      @done="use"
    />
  </div>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}

.fault {
  width: 100%;
}
</style>
