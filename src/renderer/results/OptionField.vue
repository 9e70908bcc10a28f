<script setup lang="ts">
import { NInput } from 'naive-ui'
import { computed, ref, useId, watch } from 'vue'
import type { NumberParameter } from '../../model/parameter.ts'
import { readValue, writeValue } from '../../study/typed-values.ts'

const props = defineProps<{ parameter: NumberParameter; placeholder: string }>()
const value = defineModel<number | null>({ required: true })
const id = useId()
const text = ref(writeValue(props.parameter, value.value))
const reading = computed(() => readValue(props.parameter, text.value))

watch(reading, (read) => {
  if (read.kind === 'value' && read.value !== value.value) value.value = read.value
})
watch(value, (given) => {
  if (reading.value.kind !== 'value' || reading.value.value !== given) text.value = writeValue(props.parameter, given)
})
</script>

<template>
  <div class="field" :title="parameter.help">
    <label :for="id" class="muted small">{{ parameter.label }}</label>
    <NInput
      v-model:value="text"
      class="input"
      :placeholder="placeholder"
      :status="reading.kind === 'value' ? undefined : 'error'"
      :input-props="{ id, 'aria-invalid': reading.kind !== 'value', 'aria-describedby': `${id}-fault` }"
    >
      <template #suffix>
        <span class="muted small">{{ parameter.unit }}</span>
      </template>
    </NInput>
    <p v-if="reading.kind !== 'value'" :id="`${id}-fault`" class="small fault" role="alert">
      {{ reading.message }}
      <template v-if="reading.kind === 'question'">
        <button
          v-for="answer in reading.answers"
          :key="answer.text"
          type="button"
          class="link"
          @click="text = answer.text"
        >
          {{ answer.label }}
        </button>
      </template>
    </p>
  </div>
</template>

<style scoped>
.fault {
  color: var(--danger);
  overflow-wrap: anywhere;
}

.link {
  margin-right: 8px;
}
</style>
