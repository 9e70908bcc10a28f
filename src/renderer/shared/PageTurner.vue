<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from '@lucide/vue'
import { computed, watchEffect } from 'vue'
import { count } from './format.ts'
import IconButton from './IconButton.vue'

const { total, size } = defineProps<{ total: number; size: number; of: string }>()
const offset = defineModel<number>({ required: true })
const last = computed(() => Math.max(0, Math.ceil(total / size) - 1) * size)

// The list may shrink under the page that is shown.
watchEffect(() => offset.value > last.value && (offset.value = last.value))
</script>

<template>
  <div v-if="total > size" class="row turner">
    <span class="muted small spacer">
      {{ count(offset + 1) }}–{{ count(Math.min(offset + size, total)) }} of {{ count(total) }}
    </span>
    <IconButton :label="`First ${of}`" :icon="ChevronsLeft" :disabled="offset === 0" @click="offset = 0" />
    <IconButton :label="`Previous ${of}`" :icon="ChevronLeft" :disabled="offset === 0" @click="offset -= size" />
    <IconButton :label="`Next ${of}`" :icon="ChevronRight" :disabled="offset >= last" @click="offset += size" />
    <IconButton :label="`Last ${of}`" :icon="ChevronsRight" :disabled="offset >= last" @click="offset = last" />
  </div>
</template>

<style scoped>
.turner {
  gap: 0;
}
</style>
