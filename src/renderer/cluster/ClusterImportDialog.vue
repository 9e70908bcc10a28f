<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import { messageOf } from '../../model/input-error.ts'
import { host } from '../host/host.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'

const show = defineModel<boolean>('show', { required: true })
const emit = defineEmits<{ run: [id: string] }>()
const faults = shallowRef<string[]>([])
const working = shallowRef(false)

watch(show, () => (faults.value = []))

async function choose(): Promise<void> {
  try {
    const files = await host.openFiles([])
    if (files.length === 0) return
    working.value = true
    const { id } = await host.call('cluster.merge', { files })
    show.value = false
    emit('run', id)
  } catch (error) {
    faults.value = messageOf(error).split('\n')
  } finally {
    working.value = false
  }
}
</script>

<template>
  <ModalDialog v-model:show="show" title="Import cluster results" :width="560">
    <p>
      Open the folder that came back from the cluster, and select all of its files. Its shards become one ordinary run.
      If any is missing or damaged, it is named here and nothing is stored.
    </p>
    <NoticeBox v-if="faults.length > 0" kind="error">
      <p v-for="fault in faults" :key="fault">{{ fault }}.</p>
    </NoticeBox>
    <template #actions>
      <PushButton @click="show = false">Cancel</PushButton>
      <PushButton primary :busy="working" @click="choose">Choose the files…</PushButton>
    </template>
  </ModalDialog>
</template>
