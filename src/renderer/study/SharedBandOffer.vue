<script setup lang="ts">
import { computed } from 'vue'
import { subchannelsOf } from '../../model/scenario.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'
import { useDraft } from './draft.ts'

const draft = useDraft()
const apt = computed(() => {
  const { scenario, sweep } = draft.study
  const most = (name: 'antennas' | 'users'): number => Math.max(...((sweep[name] ?? [scenario[name]]) as number[]))
  const undecided = scenario.subchannels === null && !sweep.subchannels && !scenario.channels
  return undecided && most('antennas') > 1 && subchannelsOf({ users: most('users'), subchannels: null }) > 1
})
</script>

<template>
  <NoticeBox v-if="apt">
    With several antennas, most papers serve all users in one band. Here each two users have a sub-channel of their own.
    <template #actions>
      <PushButton small @click="draft.changeScenario({ subchannels: 1 })">Use one shared band</PushButton>
    </template>
  </NoticeBox>
</template>
