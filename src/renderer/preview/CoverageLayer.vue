<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { shadeColour } from '../../charts/palette.ts'
import type { Coverage } from '../../model/coverage.ts'
import type { Position } from '../../model/parameter.ts'
import { subchannelsOf, type Scenario } from '../../model/scenario.ts'
import { toDecibels } from '../../model/units.ts'
import { fixed } from '../shared/format.ts'
import type { MapScale } from './map-scale.ts'

/** Places × links × elements that are worked out, so that a large surface gets coarser cells and the page stays quick. */
const MOST_WORK = 4e6
const FINEST_PIXELS = 4
const RANGE_DB = 40

const props = defineProps<{ coverage: Coverage; scale: MapScale; size: Position; scenario: Scenario }>()
const canvas = useTemplateRef('canvas')

const field = computed(() => {
  const { coverage, scale, size, scenario } = props
  const work = size[0] * size[1] * scenario.elements * (4 + scenario.antennas * subchannelsOf(scenario))
  const cell = Math.max(FINEST_PIXELS, Math.sqrt(work / MOST_WORK))
  const [columns, rows] = size.map((pixels) => Math.max(1, Math.round(pixels / cell)))
  const gains = Array.from({ length: columns * rows }, (_, at) =>
    toDecibels(
      coverage(
        scale.toMetres([
          (((at % columns) + 0.5) * size[0]) / columns,
          ((Math.floor(at / columns) + 0.5) * size[1]) / rows,
        ]),
      ),
    ),
  )
  return { columns, rows, gains, top: 5 * Math.ceil(gains.reduce((most, gain) => Math.max(most, gain)) / 5) }
})

watchPostEffect(() => {
  const { columns, rows, gains, top } = field.value
  const pen = canvas.value && Object.assign(canvas.value, { width: columns, height: rows }).getContext('2d')
  gains.forEach((gain, at) => {
    if (!pen) return
    pen.fillStyle = shadeColour(Math.max(0, 1 + (gain - top) / RANGE_DB) || 0)
    pen.fillRect(at % columns, Math.floor(at / columns), 1, 1)
  })
})

const ramp = `linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(shadeColour).join()})`
</script>

<template>
  <canvas ref="canvas" role="img" :aria-label="`Coverage map, with gains of up to ${fixed(field.top, 0)} dB`" />
  <p v-if="Number.isFinite(field.top)" class="key small">
    {{ fixed(field.top - RANGE_DB, 0) }} <span :style="{ background: ramp }" /> {{ fixed(field.top, 0) }} dB
  </p>
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.key {
  position: absolute;
  right: 6px;
  bottom: 6px;
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 0 6px;
  border-radius: 4px;
  background: var(--panel);
}
.key span {
  width: 56px;
  height: 8px;
}
</style>
