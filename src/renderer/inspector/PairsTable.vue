<script setup lang="ts">
import type { TrialView } from '../../lab/api.ts'
import type { Solved } from '../../model/solution.ts'
import { fixed, percent, significant } from '../shared/format.ts'
import ToneChip from '../shared/ToneChip.vue'
import UserBadge from '../shared/UserBadge.vue'

defineProps<{ solution: Solved; view: TrialView; missed: Map<number, number> }>()
</script>

<template>
  <div>
    <table class="data" aria-label="Pairs">
      <thead>
        <tr>
          <th scope="col">Sub-channel</th>
          <th scope="col">User</th>
          <th v-if="view.positions" scope="col">Position (m)</th>
          <th scope="col" :class="{ number: solution.timeShare }">{{ solution.timeShare ? 'Time share' : 'Order' }}</th>
          <th scope="col" class="number">Power (W)</th>
          <th scope="col" class="number">Rate (bit/s/Hz)</th>
        </tr>
      </thead>
      <tbody v-for="(pair, subchannel) in solution.groups" :key="subchannel">
        <tr v-for="(user, place) in pair" :key="user">
          <th v-if="place === 0" scope="rowgroup" :rowspan="pair.length">{{ subchannel + 1 }}</th>
          <td>
            <UserBadge :user="user" :side="view.sides[user]" />
            <span class="side">{{ view.sides[user] === 'T' ? 'Transmission' : 'Reflection' }}</span>
          </td>
          <td v-if="view.positions">{{ view.positions[user].map((metres) => fixed(metres, 1)).join(', ') }}</td>
          <td v-if="solution.timeShare" class="number">{{ percent(solution.timeShare[subchannel][place], 1) }}</td>
          <td v-else>{{ place === 0 ? 'Strong' : 'Weak' }}</td>
          <td class="number">{{ significant(solution.powerW[subchannel][place]) }}</td>
          <td class="number">
            <ToneChip v-if="missed.has(user)" tone="warning">Outage: under {{ missed.get(user) }}</ToneChip>
            {{ fixed(solution.rates[subchannel][place], 3) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      <template v-if="!solution.timeShare"
        >The strong user decodes the weak user’s signal first, and cancels it.</template
      >
      Files count users and elements from 0.
    </p>
  </div>
</template>

<style scoped>
table.data tbody {
  border-bottom: 1px solid var(--line);
}

table.data tbody :is(th, td) {
  padding-block: 4px;
  border: 0;
}

.side {
  margin-left: 6px;
}

p {
  margin-top: 8px;
}
</style>
