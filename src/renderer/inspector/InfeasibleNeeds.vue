<script setup lang="ts">
// Why a trial is infeasible: what the minimum rates would cost with no limit on the power.
import { computed } from 'vue'
import type { TrialView } from '../../lab/api.ts'
import { scaleOf, type ScaledMeasure } from '../../study/scale.ts'
import { capitalised, fixed } from '../shared/format.ts'
import { useCall } from '../shared/lab.ts'
import PushButton from '../shared/PushButton.vue'
import UserBadge from '../shared/UserBadge.vue'
import { metricText } from './figures.ts'
import { commonName, needsText } from './needs.ts'

const { id, view, measure } = defineProps<{ id: string; view: TrialView; measure: ScaledMeasure }>()
const power = computed((): ScaledMeasure => ({ ...measure, metric: 'power' }))
const unit = computed(() => scaleOf(power.value).unit)
const { result, error, busy, reload } = useCall('trials.explain', () => {
  const { point, method, trial } = view
  return { id, point, method, trial }
})
const needs = computed(() => (busy.value ? undefined : result.value))
</script>

<template>
  <div v-if="needs" class="stack">
    <p>{{ needsText(needs, view.options.bound, (watts) => `${metricText(watts, power)} ${unit}`) }}</p>
    <table class="data" aria-label="What the users need">
      <thead>
        <tr>
          <th scope="col">User</th>
          <th v-if="view.positions" scope="col">Position (m)</th>
          <th scope="col" class="number">Link SNR (dB)</th>
          <th scope="col" class="number">Minimum rate</th>
          <th scope="col" class="number">Sub-channel</th>
          <th scope="col" class="number">Power ({{ unit }})</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ linkSnrDb, minRate, subchannel, powerW }, user) in needs.users" :key="user">
          <th scope="row">
            <UserBadge :user="user" :side="view.sides[user]" />
            <span class="side">{{ view.sides[user] === 'T' ? 'Transmission' : 'Reflection' }}</span>
          </th>
          <td v-if="view.positions">{{ view.positions[user].map((metres) => fixed(metres, 1)).join(', ') }}</td>
          <td class="number">{{ fixed(linkSnrDb ?? NaN, 1) }}</td>
          <td class="number">{{ minRate }}</td>
          <td class="number">{{ subchannel === null ? '–' : subchannel + 1 }}</td>
          <td class="number">{{ metricText(powerW ?? NaN, power) }}</td>
        </tr>
        <tr v-for="(need, at) in needs.common" :key="`common ${at}`">
          <th scope="row" :colspan="view.positions ? 4 : 3">{{ capitalised(commonName(need)) }}</th>
          <td class="number">{{ need.subchannel + 1 }}</td>
          <td class="number">{{ metricText(need.powerW, power) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      A link SNR is that of the user’s best sub-channel, with an even share of the budget and the surface aimed at it
      alone. Sub-channels and powers are those of the least power, as joint finds it.
    </p>
  </div>
  <!-- The lab seeks one at a time, and this one gave way to the trial beside it. -->
  <p v-else-if="!busy && !error"><PushButton small @click="reload">Seek the least power that would do</PushButton></p>
  <p v-else class="muted" role="status">{{ busy ? 'Seeking the least power that would do…' : error?.message }}</p>
</template>

<style scoped>
.side {
  margin-left: 6px;
  font-weight: 400;
}
</style>
