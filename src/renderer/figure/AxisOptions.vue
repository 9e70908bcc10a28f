<script setup lang="ts">
import { computed } from 'vue'
import type { Figure } from '../../charts/figure.ts'
import { type Reading, readValues } from '../../study/typed-values.ts'
import { FIGURE_LIMITS, PANEL_PARAMETERS } from '../../study/figure-options.ts'
import type { FullView, View } from '../../study/view.ts'
import TypedField from '../fields/TypedField.vue'
import ChoiceField from '../results/ChoiceField.vue'
import OptionField from '../results/OptionField.vue'
import { optionsOf } from '../results/options.ts'
import WordingField from './WordingField.vue'

const { axis, figure, view } = defineProps<{ axis: 'x' | 'y'; figure: Figure; view: FullView }>()
const emit = defineEmits<{ change: [changes: View] }>()

const name = computed(() => (axis === 'x' ? 'Horizontal axis' : 'Vertical axis'))
const numeric = computed(() => !figure[axis].named || (axis === 'y' && figure.scale))

function readTicks(text: string): Reading<number[] | null> {
  const reading = text.trim() ? readValues(PANEL_PARAMETERS.xMin, text) : ({ kind: 'value', value: null } as const)
  const tooMany = reading.kind === 'value' && (reading.value?.length ?? 0) > FIGURE_LIMITS.ticks
  return tooMany ? { kind: 'fault', message: `Give at most ${FIGURE_LIMITS.ticks} ticks.` } : reading
}
</script>

<template>
  <details>
    <summary>{{ name }}</summary>
    <div role="group" :aria-label="name">
      <WordingField
        label="Label"
        :usual="figure[axis].heading ?? figure[axis].label"
        :model-value="view[`${axis}Label`] ?? null"
        @update:model-value="emit('change', { [`${axis}Label`]: $event })"
      />
      <template v-if="numeric">
        <ChoiceField
          label="Scale"
          :options="optionsOf(PANEL_PARAMETERS.xScale)"
          :model-value="view[`${axis}Scale`]"
          @update:model-value="emit('change', { [`${axis}Scale`]: $event })"
        />
        <div class="ends">
          <OptionField
            v-for="end in [`${axis}Min`, `${axis}Max`] as const"
            :key="end"
            placeholder="Automatic"
            :parameter="PANEL_PARAMETERS[end]"
            :model-value="view[end]"
            @update:model-value="emit('change', { [end]: $event })"
          />
        </div>
        <TypedField
          label="Ticks"
          placeholder="Such as 0:5:20"
          :read="readTicks"
          :write="(ticks) => ticks?.join(', ') ?? ''"
          :model-value="view[`${axis}Ticks`] ?? null"
          @update:model-value="emit('change', { [`${axis}Ticks`]: $event })"
        />
      </template>
    </div>
  </details>
</template>

<style scoped>
.ends {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
