<script setup lang="ts">
import { ref } from 'vue'
import type { ChannelMapping } from '../../study/channel-mapping.ts'
import ChannelWizard from '../channels/ChannelWizard.vue'
import { count, sentence } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { useNotices } from '../shared/notices.ts'
import PushButton from '../shared/PushButton.vue'
import { channelFiles } from '../../charts/study-words.ts'
import { useDraft } from './draft.ts'
import { yieldSweep } from './overriding-sweep.ts'
import { editScenario } from './scenario-edits.ts'

const draft = useDraft()
const open = ref(draft.importing)
draft.importing = false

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
  const { sweep, notice } = yieldSweep(draft.state, elements, 'file')
  draft.change({
    scenario: editScenario(study, { channels: mapping, users, elements, transmitUsers: null }, draft.state.aside),
    sweep,
    trials: Math.min(study.trials, trials),
  })
  const fewer = trials < study.trials ? ` Trials is now ${count(trials)}, as many as the file holds.` : ''
  if (notice || fewer) useNotices().say((notice + fewer).trim())
}
</script>

<template>
  <div class="row source">
    <p v-if="draft.study.scenario.channels" class="spacer small">
      Channels from {{ channelFiles(draft.study.scenario.channels) }}, for {{ draft.study.scenario.users }} users.
    </p>
    <p v-else class="spacer muted small">Channels are drawn from the model above.</p>
    <PushButton v-if="draft.study.scenario.channels" small @click="draft.changeScenario({ channels: undefined })">
      Draw them instead
    </PushButton>
    <PushButton small @click="open = true">
      {{ draft.study.scenario.channels ? 'Change the channels…' : 'Import channels…' }}
    </PushButton>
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
