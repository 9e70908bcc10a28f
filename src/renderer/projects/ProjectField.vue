<script setup lang="ts">
import { useId } from 'vue'
import { LIMITS } from '../../model/limits.ts'
import FieldFrame from '../fields/FieldFrame.vue'
import { useCall } from '../shared/lab.ts'

const name = defineModel<string>({ required: true })
const list = useId()
const { result: projects } = useCall('projects.list', () => ({}))
</script>

<template>
  <FieldFrame v-slot="{ control }" label="Project" help="Choose one, type a new name, or leave it empty.">
    <input v-model="name" :maxlength="LIMITS.nameLength" v-bind="{ ...control, list }" />
    <datalist :id="list"><option v-for="project in projects" :key="project.name" :value="project.name" /></datalist>
  </FieldFrame>
</template>
