<script setup lang="ts">
import { ref } from 'vue'
import { init } from '../../charts/echarts/engine.ts'
import { PIXELS_A_POINT, printLook, type PrintWidth } from '../../charts/layout/look.ts'
import { chartOf } from '../../cli/options.ts'
import type { Figure } from '../../charts/figure.ts'
import type { FigureFormat } from '../../formats/export/index.ts'
import type { SavedFile } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { saveFiles } from '../shared/lab.ts'
import MenuButton, { type MenuItem } from '../shared/MenuButton.vue'
import SelectBox from '../shared/SelectBox.vue'

const DOTS_AN_INCH = 600

const WIDTHS: { value: PrintWidth; label: string }[] = [
  { value: 'column', label: 'One column wide' },
  { value: 'page', label: 'Two columns wide' },
]

const props = defineProps<{ runIds: string[]; figure: Figure }>()
const width = ref<PrintWidth>('column')

async function drawPng(): Promise<Uint8Array> {
  const look = printLook(width.value)
  const { option, height } = chartOf(props.figure, look)
  const canvas = document.createElement('canvas')
  const chart = init(canvas, null, { width: look.width, height, devicePixelRatio: DOTS_AN_INCH / 72 / PIXELS_A_POINT })
  chart.setOption(option)
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  chart.dispose()
  if (!blob) throw new Error('The picture is too large to draw. Export PDF or SVG')
  return new Uint8Array(await blob.arrayBuffer())
}

async function filesOf(format: FigureFormat | 'png'): Promise<SavedFile[]> {
  const shown = { ids: props.runIds, view: props.figure.view, width: width.value }
  if (format !== 'png') return host.call('analysis.export', { ...shown, format })
  return [await host.call('analysis.png', { ...shown, bytes: await drawPng() })]
}

function item(format: FigureFormat | 'png', label: string, hint: string): MenuItem {
  return { label, hint, action: () => saveFiles(filesOf(format)) }
}

const items = [
  item('pdf', 'PDF', 'Vector, for a paper'),
  item('svg', 'SVG', 'Vector, for the web or a drawing program'),
  item('tex', 'LaTeX', 'A pgfplots figure, in your paper’s own font'),
  item('png', 'PNG', `${DOTS_AN_INCH} dots an inch, for slides`),
]
</script>

<template>
  <SelectBox v-model="width" label="Width of the exported figure" :options="WIDTHS" />
  <MenuButton label="Export figure" :items="items" />
</template>
