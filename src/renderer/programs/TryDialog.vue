<script setup lang="ts">
import { computed } from 'vue'
import type { Study } from '../../study/schema.ts'
import { significant } from '../shared/format.ts'
import { useCall } from '../shared/lab.ts'
import ModalDialog from '../shared/ModalDialog.vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'

// One trial of one program: what it printed, and what the check says.
const { study } = defineProps<{ study: Study }>()
defineEmits<{ close: [] }>()
const { result, error, busy, reload } = useCall('programs.try', () => ({ study }))
const outcome = computed(() => result.value?.outcome)
</script>

<template>
  <ModalDialog show :title="`One trial of “${study.methods[0].program}”`" :width="680" @update:show="$emit('close')">
    <p v-if="busy" class="muted" role="status">Running…</p>
    <NoticeBox v-else-if="error" kind="error">{{ error.message }}</NoticeBox>
    <template v-else-if="outcome">
      <NoticeBox v-if="outcome.status === 'failed'" kind="error">{{
        outcome.reason.split('\nIts output ends:')[0]
      }}</NoticeBox>
      <NoticeBox v-else-if="outcome.status === 'infeasible'" kind="warning">
        {{
          outcome.fallbacks?.includes('completed')
            ? 'Its surface passes the check, but with it no way was found to give every user the minimum rate.'
            : 'It calls this trial infeasible.'
        }}
      </NoticeBox>
      <NoticeBox v-else kind="success">
        Its answer passes the check, with a sum-rate of {{ significant(outcome.sumRate) }} bit/s/Hz.
        <template v-if="outcome.fallbacks?.includes('completed')"
          >It gave a surface, and the workbench chose the rest.</template
        >
      </NoticeBox>
      <h3>What it printed</h3>
      <pre v-if="result?.output" class="small" tabindex="0">{{ result.output }}</pre>
      <p v-else class="muted">Nothing.</p>
    </template>
    <template #actions>
      <PushButton :busy="busy" @click="reload">Try again</PushButton>
      <PushButton primary @click="$emit('close')">Done</PushButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
pre {
  max-height: 300px;
  margin: 0;
  padding: 10px;
  overflow: auto;
  border-radius: 6px;
  background: var(--sunken);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
