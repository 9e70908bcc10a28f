<script setup lang="ts">
// Drawn by Vue and not by ECharts, whose tooltips are markup: a user's text stays text.
import { useElementSize, useWindowSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Place, Source } from '../../charts/figure.ts'
import type { Tip } from '../../charts/screen/pointing.ts'
import MarkKey from './MarkKey.vue'

const MOST_ROWS = 16
/** In pixels, from the pointer and from the window's edges. */
const GAP = 16

/** `at` is the pointer's place in the window. */
const { tip, at } = defineProps<{ tip: Tip; at: Place; source?: Source }>()
const size = useElementSize(useTemplateRef('box'), undefined, { box: 'border-box' })
const room = useWindowSize()

const rows = computed(() => tip.rows.filter(({ pointed }, index) => pointed || index < MOST_ROWS))
const style = computed(() => {
  const [width, height] = [size.width.value, size.height.value]
  const fits = at[0] + width + 2 * GAP < room.width.value
  const left = Math.max(GAP, fits ? at[0] + GAP : at[0] - GAP - width)
  const top = Math.max(GAP, Math.min(at[1] + GAP, room.height.value - height - GAP))
  return { left: `${left}px`, top: `${top}px` }
})
</script>

<template>
  <div ref="box" class="tip small" role="tooltip" :style="style">
    <table v-if="rows.length > 0">
      <tbody>
        <tr class="muted">
          <td />
          <td v-for="(label, column) in tip.columns" :key="column">{{ label }}</td>
        </tr>
        <tr v-for="({ cells, mark, pointed }, row) in rows" :key="row" :class="{ pointed }">
          <td><MarkKey :entry="mark" /></td>
          <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length < tip.rows.length" class="muted">
      The table under the chart has {{ tip.rows.length - rows.length }} more.
    </p>
    <dl :class="{ brief: rows.length > 0 }">
      <div v-for="([label, value], index) in tip.shared" :key="index">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <p v-if="source" class="muted">
      Click to open {{ source.trial === undefined ? 'its trials' : `trial ${source.trial}` }}.
    </p>
  </div>
</template>

<style scoped>
.tip {
  position: fixed;
  display: grid;
  gap: 4px;
  max-width: min(640px, 90vw);
  font-variant-numeric: tabular-nums;
}

table {
  border-collapse: collapse;
}

td {
  max-width: 240px;
  padding: 0 5px;
  overflow-wrap: break-word;
}

.pointed {
  background: var(--accent-soft);
}

dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 260px);
  column-gap: 12px;
}

dl > div {
  display: contents;
}

/* Under a table it takes the table's width, and wraps. */
.brief {
  display: flex;
  flex-wrap: wrap;
  width: 0;
  min-width: 100%;
  padding-top: 4px;
  border-top: 1px solid var(--line);
}

.brief > div {
  display: flex;
  gap: 5px;
}
</style>
