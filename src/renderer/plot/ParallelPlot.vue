<script setup lang="ts">
// Lines across parallel axes. A drag along an axis keeps the lines that cross it there.
import { useElementSize } from '@vueuse/core'
import { ParallelChart } from 'echarts/charts'
import { ParallelComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import type { Curve, Table } from '../../charts/figure.ts'
import { colourOf } from '../../charts/layout/look.ts'
import { brushedRange, partsOf, railKey, rowsWithin, withRailRange } from '../../charts/rail-ranges.ts'
import type { Railed, Ranges } from '../../charts/rail-ranges.ts'
import { BRUSH_WIDTH, curveNear, parallelOption, railFrame } from '../../charts/screen/parallel.ts'
import { useEChart, useLook } from './echarts.ts'
import RailRanges from './RailRanges.vue'

use([ParallelChart, ParallelComponent])

/** In pixels: how near a line the pointer must come, and how near a rail it brushes instead. */
const [REACH, BRUSHING] = [6, BRUSH_WIDTH / 2 + 1]

const { figure, height, forward } = defineProps<{
  figure: Railed & { table: Table }
  height: number
  label: string
  /** The entries of the legend whose lines stand out. */
  forward?: string[]
  /** What a click on a line opens, such as "its trials". */
  opens: string
}>()
const emit = defineEmits<{ pick: [row: number] }>()
const ranges = defineModel<Ranges>('ranges', { default: () => ({}) })

const canvas = useTemplateRef('canvas')
const { width } = useElementSize(canvas)
const look = useLook(() => ({ width: Math.floor(width.value) || 600, plotHeight: height }))
const option = computed(() => parallelOption(figure, look.value, forward))
const chart = useEChart(canvas, () => option.value)
const frame = computed(() => railFrame(figure, look.value))
const rails = computed(() => figure.rails ?? [])
const curves = computed(() => figure.marks.filter((mark) => mark.mark === 'curve'))
const kept = computed(() => {
  const rows = rowsWithin(figure, ranges.value)
  const within = new Set<number | undefined>(rows)
  return rows ? curves.value.filter(({ points }) => within.has(points[0].row)) : curves.value
})

watch(chart, (instance) =>
  instance?.on('axisareaselected', (event) => {
    const { parallelAxisId, intervals } = event as { parallelAxisId: string; intervals: number[][] }
    const rail = rails.value[Number(parallelAxisId.split(' ')[1])]
    const brushed = intervals.at(-1)?.toSorted((a, b) => a - b)
    ranges.value = withRailRange(ranges.value, rail, brushed && brushedRange(rail, brushed))
  }),
)

watch(
  [chart, option, ranges],
  () => {
    const batch = rails.value.map((rail, dim) => {
      const range = ranges.value[railKey(rail)]
      const [low, high] = range ? partsOf(rail, range) : []
      // A range of one name is drawn around it. One that is upside down keeps nothing, and ECharts would turn it over.
      const around = rail.named ? 0.3 / rail.ticks.length : 0
      const interval =
        low === undefined || high === undefined ? [] : [low > high ? [2, 2] : [low - around, high + around]]
      return { parallelAxisId: `rail ${dim}`, intervals: interval }
    })
    chart.value?.dispatchAction({ type: 'axisAreaSelect', batch }, { silent: true })
  },
  { flush: 'post' },
)

const pointing = shallowRef<{ curve: Curve; x: number; y: number }>()
let pressedOn: Curve | undefined
watch(kept, () => (pointing.value = undefined))

function point({ offsetX: x, offsetY: y, buttons }: PointerEvent): void {
  const { left, step } = frame.value
  const onRail = Math.abs(x - left - step * Math.round((x - left) / step)) < BRUSHING
  const curve = onRail || buttons ? undefined : curveNear(kept.value, frame.value, [x, y], REACH)
  pointing.value = curve && { curve, x, y }
}

function press({ offsetX, offsetY }: PointerEvent): void {
  point({ offsetX, offsetY, buttons: 0 } as PointerEvent)
  pressedOn = pointing.value?.curve
}

/** The end of a brush is a click too, and opens nothing. */
function pick(): void {
  const row = pressedOn?.points[0].row
  if (row !== undefined) emit('pick', row)
}

const pointed = computed(() => {
  if (!pointing.value) return undefined
  const [{ curve, x, y }, { left, step, top, height: length }] = [pointing.value, frame.value]
  const side = x > width.value / 2 ? { right: `${width.value - x + 14}px` } : { left: `${x + 14}px` }
  const upright = y > height / 2 ? { bottom: `${height - y + 10}px` } : { top: `${y + 10}px` }
  return {
    ...figure.table.rows[curve.points[0].row ?? 0],
    path: curve.points.map(({ at }) => `${left + step * at[0]},${top + length * (1 - at[1])}`).join(' '),
    colour: colourOf(curve.ink, look.value),
    style: { ...side, ...upright },
  }
})
</script>

<template>
  <div class="parallel">
    <div class="plot" :class="{ pointed }" :style="{ height: `${height}px` }">
      <div
        ref="canvas"
        class="canvas"
        role="img"
        :aria-label="label"
        @pointermove="point"
        @pointerdown="press"
        @pointerleave="pointing = undefined"
        @click="pick"
      />
      <template v-if="pointed">
        <svg aria-hidden="true"><polyline :points="pointed.path" :stroke="pointed.colour" /></svg>
        <div class="tip small" role="tooltip" :style="pointed.style">
          <strong>{{ pointed.name }}</strong>
          <dl>
            <template v-for="(cell, column) in pointed.cells.slice(1)" :key="column">
              <dt class="muted">{{ figure.table.columns[column + 1].label }}</dt>
              <dd>{{ cell }}</dd>
            </template>
          </dl>
          <p class="muted">Click to open {{ opens }}.</p>
        </div>
      </template>
    </div>
    <slot />
    <RailRanges v-model="ranges" :rails="rails" :kept="kept.length" :lines="curves.length" />
  </div>
</template>

<style scoped>
.parallel {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}

.plot {
  position: relative;
}

.canvas,
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.pointed .canvas {
  opacity: 0.4;
}

.pointed .canvas :deep(*) {
  cursor: pointer;
}

svg {
  fill: none;
  stroke-width: 3;
  stroke-linejoin: round;
  pointer-events: none;
}

.tip {
  max-width: 380px;
  overflow-wrap: anywhere;
}

dl {
  display: grid;
  grid-template-columns: max-content auto;
  column-gap: 12px;
  margin: 4px 0;
}
</style>
