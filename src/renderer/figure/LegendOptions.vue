<script setup lang="ts">
// The wording, the order and the style of each entry of the legend.
import { ArrowUp } from '@lucide/vue'
import { computed } from 'vue'
import { entryOf } from '../../charts/figure.ts'
import type { Sheet, SheetEntry } from '../../charts/sheet.ts'
import { namedStyle } from '../../charts/styles.ts'
import { stated } from '../../model/parameter.ts'
import { DASH_NAMES, MARKER_NAMES, type NamedStyle } from '../../study/figure-options.ts'
import type { View } from '../../study/view.ts'
import { textOf } from '../fields/typing.ts'
import { capitalised } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import SelectBox from '../shared/SelectBox.vue'
import WordingField from './WordingField.vue'

const { sheet, view } = defineProps<{ sheet: Sheet; view: View }>()
const emit = defineEmits<{ change: [changes: View] }>()

const named = <Name extends string>(names: readonly Name[]): { value: Name; label: string }[] =>
  names.map((value) => ({ value, label: capitalised(value.replaceAll('-', ' ')) }))
const entries = computed(() =>
  sheet.legend.filter(({ key }, at) => sheet.legend.findIndex((other) => other.key === key) === at),
)

const reword = (key: string, wording?: string | null): void =>
  emit('change', { names: stated({ ...view.names, [key]: wording ?? undefined }) as View['names'] })

function raise(at: number): void {
  const keys = entries.value.map(({ key }) => key)
  emit('change', { order: keys.toSpliced(at - 1, 2, keys[at], keys[at - 1]) })
}

function restyle(entry: SheetEntry, change: NamedStyle): void {
  emit('change', { styles: { [entry.styleKey ?? '']: { ...namedStyle(entry), ...change } } })
}
</script>

<template>
  <div v-for="(entry, at) in entries" :key="entry.key" class="entry" role="group" :aria-label="entry.usual">
    <WordingField
      :label="entry.usual"
      :usual="entry.usual"
      :model-value="entryOf(view.names, entry.key) || null"
      @update:model-value="reword(entry.key, $event)"
    />
    <div v-if="entry.styleKey" class="style">
      <input
        type="color"
        aria-label="Colour"
        :value="namedStyle(entry).colour"
        @change="restyle(entry, { colour: textOf($event) })"
      />
      <SelectBox
        label="Marker"
        :options="named(MARKER_NAMES)"
        :model-value="namedStyle(entry).marker"
        @update:model-value="restyle(entry, { marker: $event })"
      />
      <SelectBox
        label="Dash"
        :options="named(DASH_NAMES)"
        :model-value="namedStyle(entry).dash"
        @update:model-value="restyle(entry, { dash: $event })"
      />
    </div>
    <div class="row">
      <label v-if="!entry.unchecked" class="tick small spacer">
        <input type="checkbox" :checked="entry.label !== ''" @change="reword(entry.key, entry.label ? '' : null)" /> In
        the legend
      </label>
      <IconButton v-if="at > 0" label="Move up" :icon="ArrowUp" @click="raise(at)" />
    </div>
  </div>
</template>

<style scoped>
.entry {
  padding: 6px 0;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}

.style {
  display: grid;
  grid-template-columns: 32px repeat(2, minmax(0, 1fr));
  align-items: center;
  gap: 4px;
  margin-bottom: 4px;
}

input[type='color'] {
  width: 32px;
  padding: 0;
  border: 0;
  background: none;
}
</style>
