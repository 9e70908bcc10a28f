<script setup lang="ts">
import { computed } from 'vue'
import type { TrialView } from '../../lab/api.ts'
import { transmittedShare } from '../../model/element-energy.ts'
import { dataShareOf } from '../../model/pilots.ts'
import type { Scenario } from '../../model/scenario.ts'
import { SURFACES } from '../../model/surfaces.ts'
import FormulaReadings from '../formulas/FormulaReadings.vue'
import FigureList, { type Figure } from '../shared/FigureList.vue'
import { duration, fixed, percent } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import UserBadge from '../shared/UserBadge.vue'
import { listedRates } from './listed-rates.ts'

const { view, scenario } = defineProps<{ view: TrialView; scenario?: Scenario }>()
const solved = computed(() => ('groups' in view.outcome ? view.outcome : undefined))
const share = computed(() => (solved.value ? transmittedShare(solved.value, view.leaving) : 0))
const listed = computed(() => solved.value && listedRates(solved.value, view))

const figures = computed((): Figure[] => {
  const { outcome, typicalSnrDb } = view
  const failed = outcome.status === 'failed'
  const sumRate = failed ? NaN : outcome.sumRate
  const net = scenario?.coherenceSymbols ? [sumRate * dataShareOf(scenario, view.options)] : []
  return [
    { label: 'Sum-rate', value: fixed(sumRate), unit: 'bit/s/Hz' },
    ...net.map((rate) => ({ label: 'Net rate', value: fixed(rate), unit: 'bit/s/Hz', help: 'What the pilots leave.' })),
    {
      label: 'Typical link SNR',
      value: fixed(typicalSnrDb ?? NaN, 1),
      unit: 'dB',
      help: 'The median link, with an even share of the power and half of a passive, diagonal surface aimed at it.',
    },
    { label: 'Solved in', value: duration(failed ? NaN : outcome.seconds) },
  ]
})
</script>

<template>
  <div class="result">
    <FigureList :figures="figures" />
    <NoticeBox v-if="view.outcome.status === 'failed'" kind="error">{{ view.outcome.reason }}</NoticeBox>
    <NoticeBox v-else-if="!solved && view.options.subjectTo?.length" kind="warning">
      This draw is infeasible: no way was found to meet the requirements beside the minimum rates. Ease one, or add
      power or elements.
    </NoticeBox>
    <NoticeBox v-else-if="!solved" kind="warning">
      This draw is infeasible: no way was found to give every user the minimum rate. Lower that rate, or add power or
      elements.
    </NoticeBox>
    <template v-else>
      <FormulaReadings v-if="view.readings" :readings="view.readings" />
      <div class="small">
        <p class="muted">
          {{ listed?.heading }}
          <template v-if="solved.status === 'outage'"
            >· a
            {{ view.options.subjectTo?.length ? 'minimum rate or a requirement is missed' : 'user misses its minimum' }}
            on the true channel</template
          >
        </p>
        <ul>
          <li v-for="(row, at) in listed?.rows" :key="at">
            <template v-for="{ user, rate } in row" :key="user">
              <UserBadge :user="user" :side="view.sides[user]" />
              <span>{{ fixed(rate) }}</span>
            </template>
          </li>
        </ul>
      </div>
      <div v-if="SURFACES[view.options.surface].present" class="small">
        <p class="split muted">
          <span>{{ percent(1 - share) }} reflected</span>
          <span>{{ solved.transmitShare === undefined ? 'Energy split' : 'Time split' }}</span>
          <span>{{ percent(share) }} transmitted</span>
        </p>
        <div class="bar" aria-hidden="true"><div :style="{ width: percent(1 - share, 1) }" /></div>
      </div>
    </template>
  </div>
</template>

<style scoped>
.result {
  display: grid;
  gap: 10px;
}

ul {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 6px;
  margin: 3px 0 0;
  padding: 0;
}

li {
  display: flex;
  align-items: center;
  gap: 4px;
  padding: 3px 6px 3px 4px;
  border-radius: 6px;
  background: var(--sunken);
  font-variant-numeric: tabular-nums;
}

.split {
  display: flex;
  justify-content: space-between;
}

.bar {
  height: 8px;
  margin-top: 2px;
  overflow: hidden;
  border-radius: 4px;
  background: var(--transmit);
}

.bar div {
  height: 100%;
  border-right: 2px solid var(--panel);
  background: var(--reflect);
}
</style>
