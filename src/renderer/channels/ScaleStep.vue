<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import type { ChannelPreview } from '../../lab/channels/preview.ts'
import { SCALE_PARAMETERS } from '../../study/channel-mapping.ts'
import NumberField from '../fields/NumberField.vue'
import { counted, fixed } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'
import SelectBox from '../shared/SelectBox.vue'
import type { Draft } from './draft.ts'

const SIDES = [
  { value: 'T', label: 'T: behind the surface' },
  { value: 'R', label: 'R: before the surface' },
] as const

const { preview } = defineProps<{ preview?: ChannelPreview; fault?: string }>()
const draft = defineModel<Draft>({ required: true })
const settings = useTemplateRef('settings')

const remedy = computed(() =>
  Object.values(preview?.typicalScales ?? {})
    .map((decibels) => `${fixed(decibels, 0)} dB`)
    .join(' and '),
)

function useTypicalScales(): void {
  Object.assign(draft.value, preview?.typicalScales)
  // The button goes away with the warning, and must not take the focus with it.
  settings.value?.querySelector('input')?.focus()
}
</script>

<template>
  <div class="scale-step">
    <table class="data">
      <caption class="sr-only">
        The users
      </caption>
      <thead>
        <tr>
          <th scope="col">User</th>
          <th scope="col">Side</th>
          <th scope="col" class="number">Mean |q|²</th>
          <th v-if="draft.hasDirect" scope="col" class="number">Mean |d|²</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(_, user) in draft.sides" :key="user">
          <th scope="row">{{ user + 1 }}</th>
          <td><SelectBox v-model="draft.sides[user]" :label="`Side of user ${user + 1}`" :options="SIDES" /></td>
          <td class="number">{{ fixed(preview?.gainsDb[user] ?? NaN, 1) }} dB</td>
          <td v-if="draft.hasDirect" class="number">{{ fixed(preview?.directGainsDb?.[user] ?? NaN, 1) }} dB</td>
        </tr>
      </tbody>
    </table>

    <div class="stack">
      <div ref="settings" class="settings">
        <div class="link-settings">
          <NumberField v-model="draft.scaleDb" :parameter="SCALE_PARAMETERS.scaleDb" />
          <label v-if="!draft.cascaded" class="row">
            <input v-model="draft.conjugate" type="checkbox" /> Conjugate f: q = conj(f)·g
          </label>
        </div>
        <div v-if="draft.hasDirect" class="link-settings">
          <NumberField v-model="draft.directScaleDb" :parameter="SCALE_PARAMETERS.directScaleDb" />
          <label class="row"><input v-model="draft.conjugateDirect" type="checkbox" /> Conjugate d</label>
        </div>
      </div>

      <NoticeBox v-if="fault" kind="error">{{ fault }}</NoticeBox>
      <div v-else class="result" role="status">
        <span class="muted">Typical link SNR</span>
        <strong>{{ fixed(preview?.snrDb ?? NaN, 1) }} dB</strong>
        <span v-if="preview">
          {{ counted(preview.users, 'user') }}, {{ counted(preview.elements, 'element') }},
          {{ counted(preview.trials, 'trial') }},
          {{ preview.subchannels > 1 ? counted(preview.subchannels, 'sub-channel') : 'flat channel' }}
        </span>
        <span class="muted small">
          The median user’s, at the study’s power and noise, with an even share of the power and half of the surface.
        </span>
      </div>
      <NoticeBox v-if="preview?.warning" kind="warning">
        {{ preview.warning }}
        <p v-if="remedy" class="remedy">
          <PushButton small @click="useTypicalScales">Use a typical path loss: {{ remedy }}</PushButton>
        </p>
      </NoticeBox>
    </div>
  </div>
</template>

<style scoped>
.scale-step {
  display: grid;
  grid-template-columns: 480px 1fr;
  align-items: start;
  gap: 32px;
}

.settings {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px;
}

.link-settings,
.result {
  display: flex;
  flex-direction: column;
  gap: 6px;
}

.result {
  gap: 2px;
  padding: 12px 16px;
  border-radius: var(--radius);
  background: var(--sunken);
}

strong {
  font-size: 26px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  line-height: 1.2;
}

.remedy {
  margin-top: 8px;
}
</style>
