<script setup lang="ts">
import { X } from '@lucide/vue'
import type { Setting } from '../../charts/compare/settings.ts'
import IconButton from '../shared/IconButton.vue'

defineProps<{ names: string[]; settings: Setting[] }>()
const emit = defineEmits<{ open: [run: number]; remove: [run: number] }>()
</script>

<template>
  <div class="scroller">
    <table class="data" aria-label="Settings that differ">
      <thead>
        <tr>
          <th scope="col">Setting</th>
          <th v-for="(name, run) in names" :key="run" scope="col">
            <button type="button" class="link" @click="emit('open', run)">{{ name }}</button>
            <IconButton :label="`Remove ${name} from the comparison`" :icon="X" @click="emit('remove', run)" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, values } in settings" :key="label">
          <th scope="row">{{ label }}</th>
          <td v-for="(value, run) in values" :key="run">{{ value }}</td>
        </tr>
        <tr v-if="settings.length === 0">
          <td :colspan="names.length + 1" class="muted">
            {{ names.length > 1 ? 'These runs have the same settings.' : 'Add a second run to see what differs.' }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

th,
td {
  min-width: 140px;
  overflow-wrap: anywhere;
}
</style>
