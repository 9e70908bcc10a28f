<script setup lang="ts">
import { computed } from 'vue'
import type { Axis, AxisName } from '../../study/channel-mapping.ts'
import SelectBox from '../shared/SelectBox.vue'
import { evidentAxes, isSame, type Choice, type SourceDraft } from './draft.ts'

const AXIS_LABELS: Record<AxisName, string> = {
  trial: 'Trial',
  subchannel: 'Sub-channel',
  user: 'User',
  antenna: 'Antenna',
  element: 'Element',
}

/** `label` tells this source's controls from those of the others. */
const { choices, names } = defineProps<{ label: string; choices: Choice[]; names: Axis[] }>()
const source = defineModel<SourceDraft>({ required: true })

const variableOptions = computed(() => [
  { value: -1, label: 'Choose a variable…', disabled: true },
  ...choices.map(({ name, shape, file }, value) => ({ value, label: `${name}, ${shape.join(' × ')}, in ${file}` })),
])
const axisOptions = computed(() => [
  { value: '', label: 'Choose…', disabled: true },
  ...names.map((name) => ({ value: String(name), label: AXIS_LABELS[name as AxisName] })),
  { value: 'pick', label: 'One index' },
])

function choose(at: number): void {
  const { axes, choice: before } = source.value
  const choice = choices[at]
  const fits =
    axes.length === choice.shape.length && !choice.columns && (!before || String(before.shape) === String(choice.shape))
  source.value = { choice, axes: fits ? axes : evidentAxes(choice, names) }
}

function setAxis(at: number, axis: Axis): void {
  source.value = { ...source.value, axes: source.value.axes.with(at, axis) }
}

const lengthOf = (at: number): number => source.value.choice?.shape[at] ?? 1

function pick(at: number, { target }: Event): void {
  const input = target as HTMLInputElement
  const index = Math.min(Math.max(Math.round(input.valueAsNumber) || 0, 0), lengthOf(at) - 1)
  input.valueAsNumber = index
  setAxis(at, index)
}
</script>

<template>
  <div class="source">
    <SelectBox
      class="variable"
      :label="`${label}: variable`"
      :options="variableOptions"
      :model-value="choices.findIndex((choice) => isSame(choice, source.choice))"
      @update:model-value="choose"
    />
    <div v-if="source.choice" class="row">
      <span v-for="(axis, at) in source.axes" :key="at" class="axis">
        <span class="length" :title="source.choice.columns?.[at]">{{ lengthOf(at) }}</span>
        <SelectBox
          :label="`${label}: axis ${at + 1}, of length ${lengthOf(at)}`"
          :options="axisOptions"
          :model-value="typeof axis === 'number' ? 'pick' : (axis ?? '')"
          @update:model-value="setAxis(at, $event === 'pick' ? 0 : ($event as AxisName))"
        />
        <input
          v-if="typeof axis === 'number' && lengthOf(at) > 1"
          type="number"
          min="0"
          :max="lengthOf(at) - 1"
          :value="axis"
          :aria-label="`${label}: the index to take of axis ${at + 1}, from 0`"
          @change="pick(at, $event)"
        />
      </span>
    </div>
  </div>
</template>

<style scoped>
.source {
  display: grid;
  flex: 1;
  grid-template-columns: 330px 1fr;
  align-items: start;
  gap: 8px;
}

.axis {
  display: inline-flex;
  align-items: center;
  gap: 5px;
}

.length {
  min-width: 28px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  text-align: right;
}

input {
  width: 56px;
  height: 34px;
  padding: 0 4px 0 10px;
  border: 1px solid var(--outline);
  border-radius: 6px;
  background: var(--panel);
  color: inherit;
  font: inherit;
}
</style>
