<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import ModalDialog from '../shared/ModalDialog.vue'
import PushButton from '../shared/PushButton.vue'
import { useLibrary } from './library.ts'

export interface Question {
  title: string
  text: string
  /** The label of the button that goes ahead. */
  action: string
  /** There is no way back. */
  final?: boolean
  work: () => Promise<unknown>
}

const library = useLibrary()
const question = shallowRef<Question>()
const show = ref(false)

function ask(next: Question): void {
  question.value = next
  show.value = true
}

async function goAhead({ work }: Question): Promise<void> {
  await library.attempt(work)
  show.value = false
}

defineExpose({ ask })
</script>

<template>
  <ModalDialog v-if="question" v-model:show="show" :title="question.title">
    <p>{{ question.text }}</p>
    <template #actions>
      <PushButton :disabled="library.busy" @click="show = false">Cancel</PushButton>
      <PushButton :type="question.final ? 'error' : 'primary'" :busy="library.busy" @click="goAhead(question)">
        {{ question.action }}
      </PushButton>
    </template>
  </ModalDialog>
</template>
