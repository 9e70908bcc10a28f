<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { antennaPhase } from '../../model/arrays.ts'
import { rayToSurface } from '../../model/geometry.ts'
import { toDecibels } from '../../model/units.ts'
import type { StudyScenario } from '../../study/schema.ts'
import { powerTowards, type Stream } from './beams.ts'
import { significant } from './format.ts'

const [TOP, LEFT, RIGHT, BELOW] = [16, 48, 14, 20]
const FLOOR_DB = -30
const LEVELS = [0, -15, FLOOR_DB]
const ANGLES = [-90, -45, 0, 45, 90]
/** The golden angle keeps any number of hues apart. */
const HUE_STEP = 137.5

const { streams, scenario, height } = defineProps<{ streams: Stream[]; scenario: StudyScenario; height: number }>()
const { width } = useElementSize(useTemplateRef<HTMLElement>('figure'), { width: 300, height })

const x = (degrees: number): number => LEFT + ((degrees + 90) / 180) * (width.value - LEFT - RIGHT)
const y = (decibels: number): number => TOP + (Math.max(decibels, FLOOR_DB) / FLOOR_DB) * (height - TOP - BELOW)

const patterns = computed(() => {
  const steps = Math.max(180, 12 * streams[0].re.length)
  const angles = Array.from({ length: steps + 1 }, (_, step) => (180 * step) / steps - 90)
  const powers = streams.map((stream) => angles.map((degrees) => powerTowards(stream, degrees)))
  const peak = Math.max(Number.MIN_VALUE, ...powers.map((own) => Math.max(...own)))
  return powers.map((own) => own.map((power, at) => [angles[at], toDecibels(power / peak)]))
})
const curves = computed(() =>
  streams.map(({ label, user }, at) => ({
    label: patterns.value[at].some(([, decibels]) => decibels > FLOOR_DB) ? label : `${label} (too weak to show)`,
    path: `M${patterns.value[at].map(([degrees, decibels]) => `${x(degrees).toFixed(1)},${y(decibels).toFixed(1)}`).join('L')}`,
    stroke: user === undefined ? 'var(--text)' : `oklch(0.62 0.16 ${255 + HUE_STEP * user})`,
    dashes: user === undefined ? `5 ${3 + 3 * (at % 2)}` : undefined,
  })),
)
const toSurface = computed(() =>
  scenario.channels
    ? undefined
    : (Math.asin(-antennaPhase(scenario, rayToSurface(scenario), 1) / Math.PI) * 180) / Math.PI,
)
</script>

<template>
  <figure ref="figure">
    <svg :height="height" role="img" aria-label="Beam pattern: each stream’s power by its angle from the access point">
      <g v-for="level in LEVELS" :key="level">
        <path :d="`M${LEFT},${y(level)}H${x(90)}`" stroke="var(--line)" />
        <text :x="LEFT - 6" :y="y(level) + 4" text-anchor="end">{{ significant(level) }} dB</text>
      </g>
      <text v-for="degrees in ANGLES" :key="degrees" :x="x(degrees)" :y="height - 4" text-anchor="middle">
        {{ significant(degrees) }}°
      </text>
      <g v-if="toSurface !== undefined">
        <path :d="`M${x(toSurface)},${TOP - 3}V${y(FLOOR_DB)}`" stroke="var(--outline)" />
        <text :x="Math.min(x(toSurface), width - 24)" y="10" text-anchor="middle">Surface</text>
      </g>
      <path
        v-for="{ label, path, stroke, dashes } in curves"
        :key="label"
        :d="path"
        :stroke="stroke"
        :stroke-dasharray="dashes"
        class="curve"
      />
    </svg>
    <figcaption class="row small">
      <span v-for="{ label, stroke, dashes } in curves" :key="label">
        <svg width="18" height="8" aria-hidden="true">
          <path d="M0,4h18" :stroke="stroke" :stroke-dasharray="dashes" class="curve" />
        </svg>
        {{ label }}
      </span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure > svg {
  display: block;
  width: 100%;
}

text {
  fill: var(--muted);
  font-size: 11.5px;
}

.curve {
  fill: none;
  stroke-width: 1.75;
  stroke-linejoin: round;
}

figcaption {
  justify-content: center;
  gap: 0 14px;
}
</style>
