<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { useTemplateRef } from 'vue'
import { significant } from '../shared/format.ts'

const [HEIGHT, TOP, BOTTOM, LEFT] = [160, 8, 134, 38]

const { ticks, transmit } = defineProps<{ label: string; ticks: number[]; transmit: number[]; reflect: number[] }>()
const { width } = useElementSize(useTemplateRef<HTMLElement>('figure'), { width: 300, height: HEIGHT })

const x = (element: number): number => LEFT + ((element + 0.5) / transmit.length) * (width.value - LEFT - 8)
const y = (value: number): number =>
  BOTTOM - ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (BOTTOM - TOP)

/** One path for all the marks of a side: each is a stroke of no length, whose cap gives the shape. */
const marks = (values: number[]): string =>
  values
    .map((value, element) => (Number.isNaN(value) ? '' : `M${x(element).toFixed(1)},${y(value).toFixed(1)}h0`))
    .join('')
</script>

<template>
  <figure ref="figure">
    <figcaption class="small">{{ label }}</figcaption>
    <svg :height="HEIGHT" role="img" :aria-label="`${label} of each element. The table below has the values.`">
      <g v-for="tick in ticks" :key="tick">
        <path :d="`M${LEFT},${y(tick)}H${width}`" stroke="var(--line)" />
        <text :x="LEFT - 6" :y="y(tick) + 4" text-anchor="end">{{ significant(tick) }}</text>
      </g>
      <!-- The round marks are smaller, so that they leave a square at the same place in view. -->
      <g :stroke-width="transmit.length > 100 ? 3 : 8">
        <path :d="marks(transmit)" stroke="var(--transmit)" stroke-linecap="square" />
        <path
          :d="marks(reflect)"
          stroke="var(--reflect)"
          stroke-linecap="round"
          :stroke-width="transmit.length > 100 ? 2 : 6"
        />
      </g>
      <text :x="x(0)" :y="HEIGHT - 6" text-anchor="middle">1</text>
      <template v-if="transmit.length > 1">
        <text :x="(LEFT + width) / 2" :y="HEIGHT - 6" text-anchor="middle">Element</text>
        <text :x="x(transmit.length - 1) + 7" :y="HEIGHT - 6" text-anchor="end">{{ transmit.length }}</text>
      </template>
    </svg>
  </figure>
</template>

<style scoped>
figcaption {
  font-weight: 500;
}

svg {
  display: block;
  width: 100%;
}

text {
  fill: var(--muted);
  font-size: 11.5px;
}
</style>
