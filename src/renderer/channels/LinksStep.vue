<script setup lang="ts">
import { computed } from 'vue'
import NoticeBox from '../shared/NoticeBox.vue'
import PushButton from '../shared/PushButton.vue'
import { linksOf, simRisDraft, type Choice, type Draft } from './draft.ts'
import LinkEditor from './LinkEditor.vue'

const { choices } = defineProps<{ choices: Choice[] }>()
const draft = defineModel<Draft>({ required: true })
const isSimRis = computed(() => simRisDraft(choices) !== undefined)
</script>

<template>
  <div class="stack">
    <NoticeBox v-if="isSimRis">
      These look like SimRIS files: one for each user, with no conjugate. All users share the H of the first.
      <template #actions>
        <PushButton small @click="draft = simRisDraft(choices) ?? draft">Use the SimRIS layout</PushButton>
      </template>
    </NoticeBox>
    <div class="row forms">
      <div class="row forms" role="radiogroup" aria-label="What the files hold">
        <label class="row"><input v-model="draft.cascaded" type="radio" name="form" :value="false" /> Two links</label>
        <label class="row">
          <input v-model="draft.cascaded" type="radio" name="form" :value="true" /> Already cascaded
        </label>
      </div>
      <span class="spacer" />
      <label class="row"><input v-model="draft.hasDirect" type="checkbox" /> With a direct link</label>
    </div>
    <LinkEditor
      v-for="link in linksOf(draft)"
      :key="link"
      v-model="draft.links[link]"
      :link="link"
      :choices="choices"
    />
    <p class="muted small">
      Say what each axis runs over. The model has one antenna, so “Antenna” takes a single index of an axis, from 0; use
      it for any axis that the model lacks. With no sub-channel axis the channel is flat.
      <template v-if="!isSimRis">Files from SimRIS, with the variables H and G, are offered a preset here.</template>
    </p>
  </div>
</template>

<style scoped>
.forms {
  gap: 20px;
}
</style>
