<script setup lang="ts">
// A scene, mounted as the very elements that an SVG file holds. No text passes through markup.
import { computed, h, shallowRef, type VNode } from 'vue'
import type { Source } from '../../charts/figure.ts'
import type { Pointed, Scene } from '../../charts/layout/scene.ts'
import { sceneElement, type Element } from '../../charts/layout/svg.ts'
import type { Sheet } from '../../charts/sheet.ts'

/** How near a point the pointer must come, in pixels. */
const REACH = 14

const { sheet, scene, zoom } = defineProps<{ sheet: Sheet; scene: Scene; zoom: number; label: string }>()
const emit = defineEmits<{ pick: [source: Source] }>()
const pointing = shallowRef<{ pointed: Pointed; x: number; y: number }>()

function mounted({ tag, attributes, children = [], pointed }: Element): VNode {
  const handlers = pointed && {
    class: 'pointed',
    onPointermove: ({ offsetX: x, offsetY: y }: PointerEvent) => (pointing.value = { pointed, x, y }),
    onPointerleave: () => (pointing.value = undefined),
    onClick: () => pick(pointed),
  }
  return h(tag, { ...attributes, ...handlers }, typeof children === 'string' ? children : children.map(mounted))
}

// What can be pointed at also has an unseen margin. Those lie under everything, so that a point wins over its neighbour's.
const Drawing = computed(() => {
  const root = sceneElement(scene)
  const parts = root.children as Element[]
  const unseen = { fill: 'none', stroke: 'transparent', 'stroke-width': REACH / zoom }
  const margins = parts.flatMap((part) =>
    part.pointed ? { ...part, attributes: { d: part.attributes.d, ...unseen } } : [],
  )
  return mounted({ ...root, children: [...margins, ...parts] })
})

function rowOf({ panel, row, trial }: Pointed): { cells: string[]; source?: Source } | undefined {
  const found = sheet.panels.at(panel)?.table.rows.at(row)
  return found?.source && trial !== undefined ? { ...found, source: { ...found.source, trial } } : found
}

function pick(pointed: Pointed): void {
  const source = rowOf(pointed)?.source
  if (source) emit('pick', source)
}

const size = computed(() => ({ width: zoom * scene.look.width, height: zoom * scene.height }))
const tip = computed(() => {
  const row = pointing.value && rowOf(pointing.value.pointed)
  if (!row || !pointing.value) return undefined
  const [{ pointed, x, y }, { width, height }] = [pointing.value, size.value]
  const side = x > width / 2 ? { right: `${width - x + 14}px` } : { left: `${x + 14}px` }
  const style = { ...side, top: `${Math.max(0, Math.min(y - 60, height - 210))}px` }
  return { ...row, style, columns: sheet.panels[pointed.panel].table.columns }
})
</script>

<template>
  <div class="frame" :style="{ width: `${size.width}px` }">
    <svg v-bind="size" :viewBox="`0 0 ${scene.look.width} ${scene.height}`" role="img" :aria-label="label">
      <component :is="Drawing" />
    </svg>
    <div v-if="tip" class="tip small" role="tooltip" :style="tip.style">
      <dl>
        <template v-for="(cell, column) in tip.cells" :key="column">
          <dt class="muted">{{ tip.columns[column].label }}</dt>
          <dd>{{ cell }}</dd>
        </template>
      </dl>
      <p v-if="tip.source" class="muted">
        Click to open {{ tip.source.trial === undefined ? 'its trials' : `trial ${tip.source.trial}` }}.
      </p>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  flex: none;
}

svg {
  /* A system without Arial's like has wider letters than were allowed for. */
  overflow: visible;
  display: block;
}

svg :deep(*) {
  pointer-events: none;
}

svg :deep(.pointed) {
  cursor: pointer;
  pointer-events: all;
}

.tip {
  max-width: 340px;
  overflow-wrap: anywhere;
}

dl {
  display: grid;
  grid-template-columns: max-content auto;
  column-gap: 12px;
  margin-bottom: 4px;
}
</style>
