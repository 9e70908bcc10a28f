import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { ArgumentsOf, RunSummary } from '../../lab/api.ts'

export const PAGE_SIZE = 50

type Query = ArgumentsOf<'runs.list'>
type Filters = Pick<Query, 'tag' | 'status'> & { search: string; starred: boolean }

const NO_FILTERS: Filters = { search: '', tag: undefined, status: undefined, starred: false }

/** What the history shows, which outlasts a visit to a run, and which runs are ticked. */
export const useHistoryQuery = defineStore('history-query', () => {
  const filters = reactive({ ...NO_FILTERS })
  const order = ref<Required<Pick<Query, 'sort' | 'descending'>>>({ sort: 'createdAt', descending: true })
  const offset = ref(0)
  const selected = shallowRef<RunSummary[]>([])
  const filtered = computed(() => Object.values(filters).some(Boolean))
  const query = computed((): Query => ({
    ...filters,
    starred: filters.starred || undefined,
    ...order.value,
    offset: offset.value,
    limit: PAGE_SIZE,
  }))

  watch([filters, order], () => (offset.value = 0))

  const isSelected = (run: RunSummary): boolean => selected.value.some(({ id }) => id === run.id)

  function select(runs: RunSummary[], ticked: boolean): void {
    const others = selected.value.filter(({ id }) => !runs.some((run) => run.id === id))
    selected.value = ticked ? [...others, ...runs] : others
  }

  const clearFilters = (): void => void Object.assign(filters, NO_FILTERS)

  return { filters, order, offset, selected, filtered, query, isSelected, select, clearFilters }
})
