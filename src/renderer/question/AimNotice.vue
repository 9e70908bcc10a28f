<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_PARAMETERS, type Method } from '../../model/method.ts'
import { valueLabel } from '../../study/labels.ts'
import { missedAim } from '../../study/questions/aim.ts'
import { sentence } from '../shared/format.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { useDraft } from '../study/draft.ts'

// Offers the objective that suits the question's metric.
const draft = useDraft()
const aim = computed(() => missedAim(draft.study))

const aimFor = (objective: Method['objective']): void =>
  draft.change({ methods: draft.study.methods.map((method) => ({ ...method, objective })) })
</script>

<template>
  <NoticeBox v-if="aim" kind="warning">
    {{ sentence(aim.reason) }}
    <button type="button" class="link" @click="aimFor(aim.objective)">
      Optimise for {{ valueLabel(METHOD_PARAMETERS.objective, aim.objective) }} instead
    </button>
  </NoticeBox>
</template>
