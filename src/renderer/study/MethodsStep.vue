<script setup lang="ts">
import { Copy, Trash2 } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { LIMITS } from '../../model/limits.ts'
import { methodLabels } from '../../study/labels.ts'
import ConstantFields from '../formulas/ConstantFields.vue'
import ProblemFields from '../formulas/ProblemFields.vue'
import { isStatementPath, shareStatement } from '../formulas/statement-edits.ts'
import ProgramPicker from '../programs/ProgramPicker.vue'
import { sentence } from '../shared/format.ts'
import IconButton from '../shared/IconButton.vue'
import PushButton from '../shared/PushButton.vue'
import { useDraft } from './draft.ts'
import MethodOptions from './MethodOptions.vue'
import MethodPicker from './MethodPicker.vue'

defineEmits<{ editSweep: [] }>()
const draft = useDraft()
const opened = ref<number>()
const labels = computed(() => methodLabels(draft.study))
const listFault = computed(() => draft.faults.find(({ path }) => path === 'methods')?.message)
const isShared = computed(() => shareStatement(draft.study))
/** A problem that all methods share has its faults shown once, beside it. */
const isOwn = (path: string): boolean => !(isShared.value && isStatementPath(path))
const faultOf = (index: number): string | undefined =>
  draft.faults.find(({ path }) => path.startsWith(`methods[${index}]`) && isOwn(path))?.message

watch(
  () => draft.sought,
  (sought) => {
    const index = /^methods\[(\d+)/.exec(sought?.path ?? '')?.[1]
    if (index && isOwn(sought?.path ?? '')) opened.value = Number(index)
  },
)

function duplicate(index: number): void {
  const { methods } = draft.study
  draft.change({ methods: methods.toSpliced(index + 1, 0, { ...methods[index], label: undefined }) })
  opened.value = index + 1
}

function remove(index: number): void {
  draft.change({ methods: draft.study.methods.toSpliced(index, 1) })
  opened.value = undefined
}
</script>

<template>
  <div class="stack">
    <MethodPicker data-path="methods" @change="opened = undefined" />
    <ProgramPicker />
    <ProblemFields v-if="isShared" label="Objective of every method" :methods="[...labels.keys()]" />
    <p v-else-if="labels.length > 0" class="muted small">
      The methods differ in their objectives or requirements, so each has its own in its Options.
    </p>
    <ConstantFields />
    <div>
      <h2>In this study</h2>
      <p class="muted small">
        Each is one curve. Its options hold the rest: decoding order, power shares, clusters, channel knowledge,
        amplifiers, block size, phase bits, groups, objective and the certificate. A method shows only those that apply
        to it.
      </p>
    </div>
    <p v-if="listFault" role="alert" class="fault" data-fault>{{ sentence(listFault) }}</p>
    <ul v-if="labels.length > 0">
      <li v-for="(label, index) in labels" :key="index">
        <div class="heading" :data-fault="faultOf(index) && opened !== index ? '' : undefined">
          <div class="words">
            <p>{{ label }}</p>
            <p v-if="faultOf(index) && opened !== index" role="alert" class="fault small">
              {{ sentence(faultOf(index) ?? '') }}
            </p>
          </div>
          <PushButton
            small
            :aria-label="`Options of ${label}`"
            :aria-expanded="opened === index"
            @click="opened = opened === index ? undefined : index"
          >
            Options
          </PushButton>
          <IconButton
            :label="`Duplicate ${label}`"
            :icon="Copy"
            :disabled="labels.length >= LIMITS.methods"
            @click="duplicate(index)"
          />
          <IconButton :label="`Remove ${label}`" :icon="Trash2" @click="remove(index)" />
        </div>
        <MethodOptions v-if="opened === index" :index="index" class="options" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 8px;
  list-style: none;
}

li + li {
  border-top: 1px solid var(--line);
}

.heading {
  display: flex;
  align-items: center;
  gap: 4px;
  padding: 6px 8px 6px 14px;
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.options {
  padding: 6px 14px 16px;
}

.fault {
  color: var(--danger);
}
</style>
