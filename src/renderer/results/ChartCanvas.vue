<script setup lang="ts">
import { useElementSize, useWindowSize } from '@vueuse/core'
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watchPostEffect } from 'vue'
import { init, type ECharts } from '../../charts/echarts/engine.ts'
import { chartOf } from '../../cli/options.ts'
import type { Figure, Source } from '../../charts/figure.ts'
import { VIEW_PARAMETERS } from '../../study/view.ts'
import { useTheme } from '../shell/theme.ts'

interface Pointing {
  seriesIndex?: number
  dataIndex: number
  event?: { offsetX: number; offsetY: number }
}

const props = defineProps<{ figure: Figure }>()
const emit = defineEmits<{ pick: [source: Source] }>()

const theme = useTheme()
const canvas = useTemplateRef('canvas')
const { width } = useElementSize(useTemplateRef('frame'))
const screen = useWindowSize()
const pointing = shallowRef<Pointing>()
let chart: ECharts | undefined

const drawn = computed(() => {
  const { text, muted, line, panel } = theme.palette
  return chartOf(props.figure, {
    width: Math.floor(width.value) || 600,
    plotHeight: Math.min(Math.max(screen.height.value - 390, 320), 560),
    fontSize: 13,
    fontFamily: 'Inter Variable, system-ui, sans-serif',
    text,
    frame: muted,
    grid: line,
    background: panel,
    dark: theme.dark,
  })
})

function itemAt({ seriesIndex = -1, dataIndex }: Pointing): { cells: string[]; source?: Source } | undefined {
  const mark = props.figure.marks[seriesIndex]
  const item = mark?.mark === 'curve' ? mark.points[dataIndex] : mark?.shapes[dataIndex]
  const row = props.figure.table.rows[item?.row ?? -1]
  return row?.source && 'trial' in item ? { ...row, source: { ...row.source, trial: item.trial } } : row
}

// The tooltip is a template and not ECharts' own HTML, so that a name can only ever be text.
const tip = computed(() => {
  const item = pointing.value && itemAt(pointing.value)
  if (!item) return undefined
  const { offsetX = 0, offsetY = 0 } = pointing.value?.event ?? {}
  const side = offsetX > width.value / 2 ? { right: `${width.value - offsetX + 14}px` } : { left: `${offsetX + 14}px` }
  return { ...item, style: { ...side, top: `${Math.max(0, Math.min(offsetY - 60, drawn.value.height - 210))}px` } }
})

function create(element: HTMLElement): ECharts {
  const created = init(element, null, { renderer: 'svg', width: width.value, height: drawn.value.height })
  created.on('mousemove', (event) => void (pointing.value = event))
  created.on('mouseout', () => void (pointing.value = undefined))
  created.on('click', (event) => {
    const source = itemAt(event)?.source
    if (source) emit('pick', source)
  })
  return created
}

watchPostEffect(() => {
  if (!canvas.value || !width.value) return
  chart ??= create(canvas.value)
  const size = { width: Math.floor(width.value), height: drawn.value.height }
  if (chart.getWidth() !== size.width || chart.getHeight() !== size.height) chart.resize(size)
  chart.setOption(drawn.value.option, { notMerge: true })
})
onBeforeUnmount(() => chart?.dispose())
</script>

<template>
  <div ref="frame" class="frame" :style="{ height: `${drawn.height}px` }" @mouseleave="pointing = undefined">
    <div
      ref="canvas"
      class="canvas"
      role="img"
      :aria-label="`Chart: ${figure.y.label}. ${VIEW_PARAMETERS.kind.choices[figure.view.kind].label}. The table below has its values.`"
    />
    <div v-if="tip" class="tip small" role="tooltip" :style="tip.style">
      <dl>
        <template v-for="(cell, column) in tip.cells" :key="column">
          <dt class="muted">{{ figure.table.columns[column].label }}</dt>
          <dd>{{ cell }}</dd>
        </template>
      </dl>
      <p class="muted">
        Click to open {{ tip.source?.trial === undefined ? 'its trials' : `trial ${tip.source.trial}` }}.
      </p>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
}

/* Out of the flow, or the chart's fixed size would keep its frame from shrinking. */
.canvas {
  position: absolute;
  inset: 0;
  overflow: hidden;
}

.tip {
  position: absolute;
  z-index: 5;
  max-width: 46%;
  padding: 8px 10px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  pointer-events: none;
}

dl {
  display: grid;
  grid-template-columns: max-content auto;
  column-gap: 12px;
  margin-bottom: 4px;
}
</style>
