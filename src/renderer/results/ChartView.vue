<script setup lang="ts">
// A sheet as wide as its place on screen or, while it is edited, exactly as it will be printed.
import { useElementSize, useWindowSize } from '@vueuse/core'
import { computed, ref, useTemplateRef } from 'vue'
import type { Source } from '../../charts/figure.ts'
import { layOut } from '../../charts/layout/lay-out.ts'
import type { Sheet } from '../../charts/sheet.ts'
import { useTheme } from '../shell/theme.ts'
import ChartCanvas from './ChartCanvas.vue'

const PIXELS_A_POINT = 96 / 72

const { sheet, printed } = defineProps<{ sheet: Sheet; printed: boolean }>()
defineEmits<{ pick: [source: Source] }>()
const theme = useTheme()
const { width } = useElementSize(useTemplateRef('frame'))
const { height } = useWindowSize()
const enlarged = ref(false)

const scene = computed(() => {
  if (printed) return layOut(sheet)
  const { text, muted: frame, line: grid, panel: background } = theme.palette
  const plotHeight = Math.min(Math.max(height.value - 470, 260), 480)
  return layOut(sheet, {
    width: Math.floor(width.value) || 600,
    plotHeight,
    fontSize: 13,
    text,
    frame,
    grid,
    background,
    dark: theme.dark,
  })
})
const zoom = computed(() =>
  !printed ? 1 : enlarged.value ? (width.value - 32) / scene.value.look.width : PIXELS_A_POINT,
)
</script>

<template>
  <div ref="frame" class="view">
    <div class="ground" :class="{ printed }">
      <ChartCanvas :sheet="sheet" :scene="scene" :zoom="zoom" @pick="$emit('pick', $event)" />
    </div>
    <p v-if="printed" class="row muted small">
      <span class="spacer">This is the exported figure{{ enlarged ? ', enlarged' : ', at its true size' }}.</span>
      <label class="tick"><input v-model="enlarged" type="checkbox" /> Enlarge</label>
    </p>
    <p
      v-for="words in [...(printed ? [] : scene.remarks), ...scene.advice]"
      :key="words"
      class="advice small"
      role="status"
    >
      {{ words }}
    </p>
  </div>
</template>

<style scoped>
.view {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}

.ground {
  display: flex;
  justify-content: safe center;
  overflow-x: clip;
}

.printed {
  padding: 15px;
  overflow-x: auto;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: white;
}

.advice {
  color: var(--warning);
}
</style>
