<script setup lang="ts">
import { computed } from 'vue'
import type { TrialView } from '../../lab/api.ts'
import { userColumns, type ArrayName } from '../../model/allocation.ts'
import type { Stream } from '../../model/schemes/scheme.ts'
import type { Solved } from '../../model/solution.ts'
import { sum } from '../../model/units.ts'
import { commonStreams, type Stream as SentStream } from '../shared/beams.ts'
import { fixed, percent, significant } from '../shared/format.ts'
import ToneChip from '../shared/ToneChip.vue'
import UserBadge from '../shared/UserBadge.vue'
import { cancelledUsers, decodingText, usersText } from './streams.ts'

interface Column {
  heading: string
  words?: boolean
  /** The site shows it too, so it gives way in a narrow table. */
  spare?: boolean
  ofUser: (subchannel: number, place: number, user: number) => string
  ofCommon?: (stream: SentStream) => string
}

const FORMATS = {
  share: (value: number) => percent(value, 1),
  power: significant,
  rate: (value: number) => fixed(value, 3),
  index: (value: number) => String(value + 1),
}
const OF_COMMON: Partial<Record<ArrayName, (values: number[][], stream: SentStream) => string>> = {
  powerW: (_, { powerW }) => significant(powerW),
  commonRates: (values, { subchannel, side }) => {
    const isOwn = (place: number): boolean => !side || view.sides[solution.groups[subchannel][place]] === side
    return fixed(sum(values[subchannel].filter((_, place) => isOwn(place))), 3)
  },
}

const { solution, view, decoded, weights } = defineProps<{
  solution: Solved
  view: TrialView
  decoded: Stream[][][]
  weights?: number[]
  missed: Map<number, number>
}>()
const common = computed(() => Map.groupBy(commonStreams(solution), ({ subchannel }) => subchannel))

const columns = computed(() => {
  const { groups } = solution
  const { positions, link, receivedDb } = view
  const cancelled = groups.map((group, subchannel) => decoded[subchannel].map((own) => cancelledUsers(group, own)))
  const all: (Column | false | null | undefined)[] = [
    positions && {
      heading: 'Position (m)',
      spare: true,
      words: true,
      ofUser: (_, __, user) => positions[user].map((metres) => fixed(metres, 1)).join(', '),
    },
    cancelled.flat(2).length > 0 && {
      heading: 'Cancels',
      words: true,
      ofUser: (subchannel, place) => usersText(cancelled[subchannel][place]),
    },
    link === 'uplink' &&
      solution.scheme === 'noma' && {
        heading: 'Decoded',
        words: true,
        ofUser: (subchannel, place) => `${groups[subchannel].length - place} of ${groups[subchannel].length}`,
      },
    receivedDb && {
      heading: 'SNR at AP (dB)',
      ofUser: (subchannel, place) => fixed(receivedDb[subchannel][place] ?? NaN, 1),
    },
    weights && { heading: 'Weight', ofUser: (_, __, user) => significant(weights[user]) },
    ...userColumns(solution).map(({ name, heading, kind, values }): Column => ({
      heading,
      ofUser: (subchannel, place) =>
        FORMATS[kind](kind !== 'power' || decoded[subchannel][place].includes(place) ? values[subchannel][place] : NaN),
      ofCommon: OF_COMMON[name]?.bind(null, values),
    })),
  ]
  return all.filter((column): column is Column => Boolean(column))
})
</script>

<template>
  <div class="groups">
    <table class="data" aria-label="Groups">
      <thead>
        <tr>
          <th v-if="solution.groups.length > 1" scope="col">Sub-channel</th>
          <th scope="col">User</th>
          <th
            v-for="{ heading, words, spare } in columns"
            :key="heading"
            scope="col"
            :class="{ number: !words, spare }"
          >
            {{ heading }}
          </th>
          <th scope="col" class="number">Rate (bit/s/Hz)</th>
        </tr>
      </thead>
      <tbody v-for="(group, subchannel) in solution.groups" :key="subchannel">
        <tr v-for="(user, place) in group" :key="user">
          <th
            v-if="place === 0 && solution.groups.length > 1"
            scope="rowgroup"
            :rowspan="group.length + (common.get(subchannel)?.length ?? 0)"
          >
            {{ subchannel + 1 }}
          </th>
          <td class="user">
            <UserBadge :user="user" :side="view.sides[user]" />
            <span class="side">{{ view.sides[user] === 'T' ? 'Transmission' : 'Reflection' }}</span>
          </td>
          <td v-for="{ heading, words, spare, ofUser } in columns" :key="heading" :class="{ number: !words, spare }">
            {{ ofUser(subchannel, place, user) }}
          </td>
          <td class="number">
            <ToneChip v-if="missed.has(user)" tone="warning"
              >Outage: under {{ significant(missed.get(user) ?? NaN) }}</ToneChip
            >
            {{ fixed(solution.rates[subchannel][place], 3) }}
          </td>
        </tr>
        <tr v-for="stream in common.get(subchannel)" :key="stream.label">
          <td>{{ stream.label }}</td>
          <td v-for="{ heading, spare, ofCommon } in columns" :key="heading" :class="{ number: true, spare }">
            {{ ofCommon?.(stream) }}
          </td>
          <td />
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      {{ decodingText(solution, view) }}
      <template v-if="solution.commonRates">A user’s rate includes its part of the common rate.</template>
      Files count users and elements from 0.
    </p>
  </div>
</template>

<style scoped>
.groups {
  container-type: inline-size;
}

table.data tbody {
  border-bottom: 1px solid var(--line);
}

table.data tbody :is(th, td) {
  padding-block: 4px;
  border: 0;
}

.user {
  white-space: nowrap;
}

.side {
  margin-left: 6px;
}

p {
  margin-top: 8px;
}

/* Beside another solution, the powers and rates must stay in view. The badge tells the side. */
@container (width < 440px) {
  .side,
  .spare {
    display: none;
  }

  .groups table.data :is(th, td) {
    padding-inline: 4px;
  }
}
</style>
