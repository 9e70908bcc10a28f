<script setup lang="ts">
import { X } from '@lucide/vue'
import { NModal } from 'naive-ui'
import { useId } from 'vue'
import IconButton from './IconButton.vue'

const { width = 520 } = defineProps<{ title: string; width?: number }>()
const show = defineModel<boolean>('show', { required: true })
const id = useId()
</script>

<template>
  <NModal v-model:show="show" :mask-closable="false" transform-origin="center">
    <div class="dialog" role="dialog" aria-modal="true" :aria-labelledby="id" :style="{ width: `${width}px` }">
      <h2 :id="id">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <!-- Last, so that focus starts on the dialog's first field. -->
      <IconButton class="close" label="Close" :icon="X" @click="show = false" />
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  position: relative;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 48px);
  max-height: calc(100vh - 48px);
  border: 1px solid var(--line);
  border-radius: 12px;
  background: var(--panel);
  box-shadow: var(--shadow);
}

h2 {
  padding: 20px 60px 10px 24px;
  font-size: 17px;
  overflow-wrap: anywhere;
}

.body {
  position: relative;
  padding: 6px 24px 20px;
  overflow-y: auto;
}

.actions {
  justify-content: flex-end;
  padding: 12px 24px;
  border-top: 1px solid var(--line);
}

.close {
  position: absolute;
  top: 14px;
  right: 16px;
}
</style>
