<script setup lang="ts">
import { computed, ref } from 'vue'
import type { TrialView } from '../../lab/api.ts'
import type { Stream } from '../../model/schemes/scheme.ts'
import type { Solved } from '../../model/solution.ts'
import { isSpherical } from '../../model/wavefront.ts'
import type { StudyScenario } from '../../study/schema.ts'
import ScreenChart from '../plot/ScreenChart.vue'
import { beamsOf } from '../shared/beams.ts'
import { fixed, significant } from '../shared/format.ts'
import PanelCard from '../shared/PanelCard.vue'
import { beamPattern } from './beam-pattern.ts'
import HeardTable from './HeardTable.vue'

const { solution, scenario } = defineProps<{
  solution: Solved
  view: TrialView
  decoded: Stream[][][]
  scenario: StudyScenario
}>()
const streams = computed(() => beamsOf(solution))
const pattern = computed(() => beamPattern(streams.value, scenario))
const listed = ref(false)
const hint = computed(() => {
  if (streams.value.length === 0) return undefined
  const assumed = scenario.channels ? ' This takes your antennas for a row, half a wavelength apart.' : ''
  const far = !scenario.channels && isSpherical(scenario) ? ' This is the pattern far from the antennas.' : ''
  return `Each stream’s power by its angle from the antennas’ broadside, against the highest peak.${assumed}${far}`
})
const weightText = (re: number, im: number): string =>
  re || im ? `${significant(Math.hypot(re, im), 3)} ∠ ${fixed((Math.atan2(im, re) * 180) / Math.PI, 0)}°` : '0'
</script>

<template>
  <PanelCard v-if="streams.length > 0 || view.heardDb" :title="streams.length > 0 ? 'Beams' : 'Streams'" :hint="hint">
    <template v-if="streams.length > 0">
      <ScreenChart
        :panels="[{ drawing: pattern, label: 'Beam pattern: each stream’s power by its angle from the access point' }]"
        :legend="pattern.legend"
        :height="180"
      />
      <details @toggle="listed = true">
        <summary>Beams as a table</summary>
        <div v-if="listed" class="scroller" tabindex="0" role="group" aria-label="Each antenna’s weight">
          <table class="data" aria-label="Beams">
            <thead>
              <tr>
                <th scope="col">Antenna</th>
                <th v-for="{ label } in streams" :key="label" scope="col" class="number">{{ label }} (√W)</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="(_, antenna) in streams[0].re" :key="antenna">
                <th scope="row">{{ antenna + 1 }}</th>
                <td v-for="{ label, re, im } in streams" :key="label" class="number">
                  {{ weightText(re[antenna], im[antenna]) }}
                </td>
              </tr>
            </tbody>
          </table>
        </div>
      </details>
    </template>
    <HeardTable v-if="view.heardDb" :solution="solution" :view="view" :decoded="decoded" :heard-db="view.heardDb" />
  </PanelCard>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
  white-space: nowrap;
}
</style>
