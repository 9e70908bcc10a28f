<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { Source, Table } from '../../charts/figure.ts'
import { count } from '../shared/format.ts'

const ROWS_A_PAGE = 25

const props = defineProps<{ table: Table; label: string }>()
const emit = defineEmits<{ pick: [source: Source] }>()

const wantedPage = ref(0)
const lastPage = computed(() => Math.max(0, Math.ceil(props.table.rows.length / ROWS_A_PAGE) - 1))
const page = computed(() => Math.min(wantedPage.value, lastPage.value))
const first = computed(() => page.value * ROWS_A_PAGE)
const rows = computed(() => props.table.rows.slice(first.value, first.value + ROWS_A_PAGE))
</script>

<template>
  <div class="scroller">
    <table class="data" :aria-label="label">
      <thead>
        <tr>
          <th v-for="(column, index) in table.columns" :key="index" scope="col" :class="{ number: column.numeric }">
            {{ column.label }}
          </th>
          <th scope="col"><span class="sr-only">Its trials</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ cells, source, name }, row) in rows" :key="row">
          <td v-for="(cell, index) in cells" :key="index" :class="{ number: table.columns[index].numeric }">
            {{ cell }}
          </td>
          <td class="number">
            <button
              v-if="source"
              type="button"
              class="link"
              :aria-label="`Inspect ${name}`"
              @click="emit('pick', source)"
            >
              Inspect
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <div v-if="lastPage > 0" class="row pages">
      <span class="muted small" role="status">
        Rows {{ count(first + 1) }} to {{ count(first + rows.length) }} of {{ count(table.rows.length) }}
      </span>
      <NButton size="small" :disabled="page === 0" @click="wantedPage = page - 1">Previous rows</NButton>
      <NButton size="small" :disabled="page === lastPage" @click="wantedPage = page + 1">Next rows</NButton>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow-x: auto;
}

td {
  min-width: 110px;
  overflow-wrap: anywhere;
}

td.number {
  min-width: 0;
  white-space: nowrap;
}

.pages {
  justify-content: flex-end;
  padding: 8px 4px 4px;
}
</style>
