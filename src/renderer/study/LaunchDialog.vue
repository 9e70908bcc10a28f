<script setup lang="ts">
import { counted, percent } from '../shared/format.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import PushButton from '../shared/PushButton.vue'
import { isLong, isMostlyInfeasible, timeInWords } from './cautions.ts'
import { useLaunch } from './launch.ts'

const launch = useLaunch()
</script>

<template>
  <ModalDialog
    v-if="launch.held"
    show
    :title="isMostlyInfeasible(launch.held.estimate) ? 'Most trials will be infeasible' : 'This is a long run'"
    @update:show="launch.held = undefined"
  >
    <p class="muted one-line">{{ launch.held.study.name }}</p>
    <template v-if="isMostlyInfeasible(launch.held.estimate)">
      <p>
        In {{ percent(launch.held.estimate.infeasibleShare ?? 0) }} of
        {{ counted(launch.held.estimate.pilotSolves, 'pilot solve') }}, no way was found to give every user the minimum
        rate. Such trials count as a rate of 0.
      </p>
      <p>A lower minimum rate, more power, more elements or shorter distances would help.</p>
    </template>
    <p v-if="isLong(launch.held.estimate)">
      {{ timeInWords(launch.held.estimate) }}. You can begin with fewer trials, and add more to the finished run.
    </p>
    <template #actions>
      <PushButton @click="launch.keepEditing()">Keep editing</PushButton>
      <PushButton primary @click="launch.runAnyway()">Run anyway</PushButton>
    </template>
  </ModalDialog>
</template>
