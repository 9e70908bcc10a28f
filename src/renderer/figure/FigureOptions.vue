<script setup lang="ts">
import { computed } from 'vue'
import type { Figure } from '../../charts/figure.ts'
import type { Sheet } from '../../charts/sheet.ts'
import { defaultsOf, stated } from '../../model/parameter.ts'
import { PANEL_PARAMETERS, SHEET_PARAMETERS } from '../../study/figure-options.ts'
import { sheetPart, type View } from '../../study/view.ts'
import ChoiceField from '../results/ChoiceField.vue'
import OptionField from '../results/OptionField.vue'
import { optionsOf } from '../results/options.ts'
import AxisOptions from './AxisOptions.vue'
import LegendOptions from './LegendOptions.vue'
import TableOptions from './TableOptions.vue'
import WordingField from './WordingField.vue'

// How a figure is dressed for print. Nothing here changes a number.
const { sheet, figure, request } = defineProps<{ sheet: Sheet; figure: Figure; request: View }>()
const emit = defineEmits<{ change: [changes: View] }>()

// The request shows at once; the figure follows with the choices that it made.
const view = computed(() => ({
  ...defaultsOf(SHEET_PARAMETERS),
  ...stated(sheetPart(sheet.view)),
  ...figure.view,
  ...stated(request),
}))
const parameters = { ...SHEET_PARAMETERS, ...PANEL_PARAMETERS }
const several = computed(() => sheet.panels.length > 1)
const choices = computed(() => ['width', 'bands', 'note', ...(several.value ? (['panelAxes'] as const) : [])] as const)
const numbers = computed(() => ['heightMm', ...(several.value ? (['columns'] as const) : [])] as const)
</script>

<template>
  <div class="options" role="group" aria-label="Figure options">
    <p class="muted small">In any wording, $…$ is mathematics, such as $P_{max}$ or $\beta$.</p>
    <details open>
      <summary>Size and notes</summary>
      <ChoiceField
        v-for="name in choices"
        :key="name"
        :label="parameters[name].label"
        :options="optionsOf<string>(parameters[name])"
        :model-value="view[name]"
        @update:model-value="emit('change', { [name]: $event })"
      />
      <OptionField
        v-for="name in numbers"
        :key="name"
        placeholder="Automatic"
        :parameter="parameters[name]"
        :model-value="view[name] ?? null"
        @update:model-value="emit('change', { [name]: $event })"
      />
      <WordingField
        v-if="!sheet.overlay"
        label="Title under the plot"
        :model-value="view.title ?? null"
        @update:model-value="emit('change', { title: $event })"
      />
      <WordingField
        v-if="figure.scale"
        label="Label of the colours"
        :model-value="view.scaleLabel ?? null"
        @update:model-value="emit('change', { scaleLabel: $event })"
      />
    </details>
    <AxisOptions
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :axis="axis"
      :figure="figure"
      :view="view"
      @change="emit('change', $event)"
    />
    <details>
      <summary>Legend and styles</summary>
      <ChoiceField
        :label="parameters.legend.label"
        :options="optionsOf(parameters.legend)"
        :model-value="view.legend"
        @update:model-value="emit('change', { legend: $event })"
      />
      <LegendOptions :sheet="sheet" :view="view" @change="emit('change', $event)" />
    </details>
    <details v-if="!figure.x.named && !figure.y.named">
      <summary>Curves from numbers</summary>
      <TableOptions :figure="figure" :tables="view.tables ?? []" @change="emit('change', $event)" />
    </details>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}

.options :deep(summary) {
  margin-bottom: 4px;
}
</style>
