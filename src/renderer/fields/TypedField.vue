<script setup lang="ts" generic="Value">
// A text box whose value changes only when the text can be read in exactly one way.
import { useTimeoutFn } from '@vueuse/core'
import { NButton, NInput } from 'naive-ui'
import { computed, onBeforeUnmount, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Reading } from '../../study/typed-values.ts'
import FieldFrame from './FieldFrame.vue'

const PAUSE_IN_TYPING_MS = 350

const props = defineProps<{
  label: string
  help?: string
  fault?: string
  /** The unit, or what to echo beside a text. */
  suffix?: string | ((text: string) => string)
  placeholder?: string
  read: (text: string) => Reading<Value>
  write: (value: Value) => string
}>()
const value = defineModel<Value>({ required: true })
const input = useTemplateRef('input')
const text = ref(props.write(value.value))
const doubt = shallowRef<Exclude<Reading<Value>, { kind: 'value' }>>()
const answers = computed(() => (doubt.value?.kind === 'question' ? doubt.value.answers : []))
const pause = useTimeoutFn(settle, PAUSE_IN_TYPING_MS, { immediate: false })
let settled = text.value

function settle(): void {
  pause.stop()
  const reading = props.read(text.value)
  doubt.value = reading.kind === 'value' ? undefined : reading
  if (reading.kind !== 'value') return
  settled = props.write(reading.value)
  if (settled !== props.write(value.value)) value.value = reading.value
}

function finishTyping(): void {
  if (pause.isPending.value) settle()
}

function type(typed: string): void {
  text.value = typed
  pause.start()
}

/** A column from a spreadsheet would lose its line breaks in a one-line box, and with them its separators. */
function paste(event: ClipboardEvent): void {
  const lines =
    event.clipboardData
      ?.getData('text')
      .trim()
      .split(/\s*[\r\n\t]\s*/) ?? []
  if (lines.length < 2) return
  event.preventDefault()
  const box = event.target as HTMLInputElement
  box.setRangeText(lines.join('; '), box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end')
  type(box.value)
}

function answer(chosen: string): void {
  text.value = chosen
  settle()
  input.value?.focus()
}

onBeforeUnmount(finishTyping)

// A change from elsewhere, such as undo or the map, replaces the text. The user's own spelling stays.
watch(
  () => props.write(value.value),
  (written) => {
    if (written === settled) return
    text.value = settled = written
    doubt.value = undefined
  },
)
</script>

<template>
  <FieldFrame :label="label" :help="help" :fault="doubt?.message ?? fault" :asking="answers.length > 0">
    <template #default="{ control }">
      <NInput
        ref="input"
        :value="text"
        :placeholder="placeholder ?? ''"
        :status="answers.length > 0 ? 'warning' : doubt || fault ? 'error' : undefined"
        :input-props="{ ...control, spellcheck: false, autocomplete: 'off', onPaste: paste }"
        @update:value="type"
        @blur="finishTyping"
        @keydown.enter="finishTyping"
      >
        <template v-if="suffix && !doubt" #suffix>
          <span class="muted small">{{ typeof suffix === 'string' ? suffix : suffix(text) }}</span>
        </template>
      </NInput>
    </template>
    <template #after>
      <div v-if="answers.length > 0" class="row">
        <NButton v-for="option in answers" :key="option.text" size="small" @click="answer(option.text)">
          {{ option.label.length > 44 ? `${option.label.slice(0, 43)}…` : option.label }}
        </NButton>
      </div>
    </template>
  </FieldFrame>
</template>
