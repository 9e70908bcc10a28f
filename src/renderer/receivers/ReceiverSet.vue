<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { followsSurface } from '../../model/geometry.ts'
import { LIMITS } from '../../model/limits.ts'
import { number, type NumberParameter, type Parameter } from '../../model/parameter.ts'
import { countOf, LAYOUT_PARAMETERS, setsOf, type ReceiverEntry } from '../../model/receivers.ts'
import { whyIgnored } from '../../model/scenario.ts'
import { sweptLabel } from '../../sentences/study-words.ts'
import { askedRanges } from '../../study/questions/schema.ts'
import { SIDE_WORDS } from '../../study/receiver-words.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { capitalised, sentence } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import { useNotices } from '../shared/notices.ts'
import SelectBox from '../shared/SelectBox.vue'
import { useDraft } from '../study/draft.ts'
import DraftBox from '../study/DraftBox.vue'
import PositionsField from '../study/PositionsField.vue'
import { roleOf } from './receiver-edits.ts'

type Size = Exclude<keyof typeof LAYOUT_PARAMETERS, 'layout' | 'positions'>

const COUNT = number({ label: 'How many', help: '', group: '', min: 1, max: LIMITS.users, step: 1, default: 1 })
const SIDES = [
  { value: 'T', label: capitalised(SIDE_WORDS.T) },
  { value: 'R', label: capitalised(SIDE_WORDS.R) },
  { value: undefined, label: 'Half on each side' },
] as const
const LAYOUTS = [
  { value: undefined, label: 'As the scenario' },
  ...Object.entries(LAYOUT_PARAMETERS.layout.choices).map(([value, { label }]) => ({
    value: value as ReceiverEntry['layout'],
    label,
  })),
]
const DIRECT_LINKS = [
  { value: undefined, label: 'As the scenario' },
  { value: 'blocked', label: 'Blocked' },
] as const

const { index } = defineProps<{ index: number }>()
const draft = useDraft()
const notices = useNotices()
const entries = computed(() => draft.study.scenario.receivers ?? [])
const entry = computed(() => entries.value[index])
const own = computed(() => setsOf(draft.study.scenario)[index].scenario)
const role = computed(() => roleOf(entry.value))
const title = computed(() => `Set ${index + 1}: ${role.value}${countOf(entry.value) > 1 ? 's' : ''}`)
const pathOf = (name: string): string => `scenario.receivers[${index}].${name}`

const moved = computed(() => [...Object.keys(draft.study.sweep), ...askedRanges(draft.study).map(([name]) => name)])
const sizes = computed(() =>
  Object.entries<Parameter>(LAYOUT_PARAMETERS)
    .filter((field): field is [Size, NumberParameter] => field[1].kind === 'number')
    .filter(([name]) => !whyIgnored(name, own.value, false))
    .map(([name, parameter]) => {
      const help = moved.value.includes(`receivers.${index}.${name}`) ? 'The study moves it from point to point.' : ''
      return { name, parameter: { ...parameter, help, default: null } }
    }),
)
const offersDirectLink = computed(() => {
  const { scenario, sweep } = draft.study
  return sweep.directLink?.includes(true) ?? scenario.directLink
})
/** Those that no field below shows. */
const fault = computed(
  () =>
    draft.faultAt(pathOf('role')) ??
    draft.faultAt(pathOf('directLink')) ??
    (followsSurface(own.value) ? '' : draft.faultAt(pathOf('side'))),
)

function set(fields: ReceiverEntry): void {
  const layout = entry.value.layout ?? (entry.value.positions ? 'fixed' : undefined)
  const unfixed = 'layout' in fields && !fields.layout && { positions: undefined, count: countOf(entry.value) }
  draft.changeScenario({ receivers: entries.value.with(index, { ...entry.value, layout, ...fields, ...unfixed }) })
}

/** Sets are swept by their numbers, so a sweep of this one or a later one would pass to another. */
function remove(): void {
  const held = moved.value.find((name) => Number(/^receivers\.(\d+)/.exec(name)?.[1]) >= index)
  if (held) notices.say(`First take “${sweptLabel(held)}” out of the sweep or the question.`)
  else draft.changeScenario({ receivers: entries.value.toSpliced(index, 1) })
}
</script>

<template>
  <div role="group" :aria-label="title" class="set">
    <div class="row">
      <h3 class="spacer">{{ title }}</h3>
      <IconButton :label="`Remove set ${index + 1}`" :icon="Trash2" @click="remove" />
    </div>
    <p v-if="fault" role="alert" class="small fault" data-fault>{{ sentence(fault) }}</p>
    <div class="fields">
      <DraftBox :path="pathOf('count')" :parameter="COUNT" :value="countOf(entry)" />
      <FieldFrame v-slot="{ control }" label="Layout">
        <SelectBox
          :model-value="entry.positions ? own.layout : entry.layout"
          v-bind="control"
          label="Layout"
          :options="LAYOUTS"
          @update:model-value="set({ layout: $event })"
        />
      </FieldFrame>
      <FieldFrame v-if="followsSurface(own)" v-slot="{ control }" label="Side">
        <SelectBox
          :model-value="entry.side"
          v-bind="control"
          label="Side"
          :options="SIDES"
          @update:model-value="set({ side: $event })"
        />
      </FieldFrame>
      <DraftBox
        v-for="{ name, parameter } in sizes"
        :key="name"
        :path="pathOf(name)"
        :parameter="parameter"
        :value="entry[name] ?? null"
        :placeholder="`${draft.study.scenario[name]}, as the scenario`"
      />
      <FieldFrame v-if="offersDirectLink" v-slot="{ control }" label="Direct link">
        <SelectBox
          :model-value="entry.directLink === false ? 'blocked' : undefined"
          v-bind="control"
          label="Direct link"
          :options="DIRECT_LINKS"
          @update:model-value="set({ directLink: $event ? false : undefined })"
        />
      </FieldFrame>
      <PositionsField
        v-if="own.layout === 'fixed'"
        class="wide"
        :set="index"
        :data-path="pathOf('positions')"
        :fault="draft.faultAt(pathOf('positions'))"
      />
    </div>
  </div>
</template>

<style scoped>
.set {
  padding: 4px 8px 10px 14px;
  border: 1px solid var(--line);
  border-radius: 8px;
}

.set .fields {
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 6px 12px;
  padding: 0 6px 0 0;
}

.fault {
  color: var(--danger);
}
</style>
