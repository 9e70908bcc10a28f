<script setup lang="ts">
// The user's own programs, in the Methods step.
import { Pencil, Trash2 } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ResultOf } from '../../lab/api.ts'
import { programNames } from '../../study/plan.ts'
import type { Study, StudyMethod } from '../../study/schema.ts'
import { host } from '../host/host.ts'
import { asking } from '../question/questions.ts'
import IconButton from '../shared/IconButton.vue'
import { useListed } from '../shared/lab.ts'
import NoticeBox from '../shared/NoticeBox.vue'
import { useNotices } from '../shared/notices.ts'
import PushButton from '../shared/PushButton.vue'
import { useDraft } from '../study/draft.ts'
import { useEstimate } from '../study/estimate.ts'
import AddProgramDialog from './AddProgramDialog.vue'
import TryDialog from './TryDialog.vue'

const [draft, notices] = [useDraft(), useNotices()]
const { result: programs } = useListed('programs.list', () => ({}))
const edited = ref<string>()
/** As it was when the dialog opened, since a starter registers itself before that closes. */
const known = shallowRef<ResultOf<'programs.list'>[number]>()
watch(edited, (name) => (known.value = programs.value?.find((program) => program.name === name)), { flush: 'sync' })
const tried = shallowRef<Study>()

const unknown = computed(() =>
  programNames(draft.study).filter((name) => programs.value?.every((program) => program.name !== name)),
)
const methodOf = (name: string): StudyMethod | undefined => draft.study.methods.find(({ program }) => program === name)
const newMethod = (program: string): StudyMethod => ({
  scheme: draft.study.methods.at(0)?.scheme ?? 'noma',
  method: 'program',
  program,
})

function toggle(name: string): void {
  const { methods } = draft.study
  draft.change({
    methods: methodOf(name) ? methods.filter(({ program }) => program !== name) : [...methods, newMethod(name)],
  })
}

function tryOut(name: string): void {
  tried.value = {
    ...draft.study,
    ...asking(draft.study, {}),
    name: 'Try',
    chart: undefined,
    methods: [methodOf(name) ?? newMethod(name)],
  }
}

async function remove(program: ResultOf<'programs.list'>[number]): Promise<void> {
  await host.call('programs.remove', { name: program.name })
  notices.say(`“${program.name}” is no longer registered. Its files stay.`, {
    undo: () => host.call('programs.add', program),
  })
}

// A study that was refused for want of a program is sound once it is there.
watch(
  () => programs.value?.map(({ name }) => name).join(),
  (_, before) => before !== undefined && useEstimate().again(),
)
</script>

<template>
  <div class="programs" role="group" aria-label="Your programs">
    <div v-for="program in programs" :key="program.name" class="row">
      <label class="tick spacer"
        ><input type="checkbox" :checked="Boolean(methodOf(program.name))" @change="toggle(program.name)" />
        {{ program.name }}</label
      >
      <PushButton small :aria-label="`Try ${program.name} on one trial`" @click="tryOut(program.name)"
        >Try on one trial</PushButton
      >
      <IconButton :label="`Change ${program.name}`" :icon="Pencil" @click="edited = program.name" />
      <IconButton
        :label="`Unregister ${program.name}`"
        :icon="Trash2"
        @click="notices.attempt(() => remove(program))"
      />
    </div>
    <NoticeBox v-for="name in unknown" :key="name" kind="warning">
      This study names the program “{{ name }}”, which is not registered here. A study never brings a command of its
      own.
      <template #actions><PushButton small @click="edited = name">Register it…</PushButton></template>
    </NoticeBox>
    <p class="muted small">
      An algorithm of your own can run beside these.
      <button type="button" class="link" @click="edited = ''">Add a program…</button>
    </p>
    <AddProgramDialog v-if="edited !== undefined" :name="edited" :program="known" @close="edited = undefined" />
    <TryDialog v-if="tried" :study="tried" @close="tried = undefined" />
  </div>
</template>

<style scoped>
.programs {
  display: grid;
  gap: 4px;
  overflow-wrap: anywhere;
}
</style>
