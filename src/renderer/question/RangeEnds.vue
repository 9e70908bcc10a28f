<script setup lang="ts">
import { computed } from 'vue'
import { displayUnit } from '../../study/display-units.ts'
import { NUMERIC, type NumericName } from '../../study/questions/schema.ts'
import { useDraft } from '../study/draft.ts'
import DraftBox from '../study/DraftBox.vue'

// The two ends between which a question moves a parameter.
const { name } = defineProps<{ name: NumericName; paths: string[]; ends: number[]; labels: string[] }>()
const draft = useDraft()
const parameter = computed(() => ({ ...NUMERIC[name], help: '', default: NUMERIC[name].min }))
</script>

<template>
  <DraftBox
    v-for="(path, end) in paths"
    :key="`${name} ${path}`"
    :path="path"
    :parameter="{ ...parameter, label: labels[end] }"
    :value="ends[end]"
    :unit="displayUnit(draft.study, name)"
  />
</template>
