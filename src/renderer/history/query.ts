import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { ArgumentsOf, RunSummary } from '../../lab/api.ts'
import { METRICS } from '../../study/metric-list.ts'
import { SWEEPABLE } from '../../study/schema.ts'
import { host } from '../host/host.ts'
import { useLibrary } from '../library/library.ts'
import { useNotices } from '../shared/notices.ts'

export const PAGE_SIZE = 50
const DOCUMENT = { shelf: 'setting', name: 'history' } as const

/** What can be shown of each run: a result, or a setting. */
export const COLUMNS = { ...METRICS, ...SWEEPABLE }
export type Column = keyof typeof COLUMNS

type Query = ArgumentsOf<'runs.list'>
type Filters = Pick<Query, 'tag' | 'status' | 'project'> & { search: string; starred: boolean }

const NO_FILTERS: Filters = { search: '', tag: undefined, project: undefined, status: undefined, starred: false }

/** What the history shows, which outlasts a visit to a run, and which runs are ticked. */
export const useHistoryQuery = defineStore('history-query', () => {
  const filters = reactive({ ...NO_FILTERS })
  const order = ref<Required<Pick<Query, 'sort' | 'descending'>>>({ sort: 'createdAt', descending: true })
  const columns = ref<Column[]>([])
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

  async function restore(): Promise<void> {
    const stored = (await host.call('documents.get', DOCUMENT))?.value as
      { order?: typeof order.value; columns?: Column[] } | undefined
    order.value = stored?.order ?? order.value
    columns.value = stored?.columns?.filter((column) => column in COLUMNS) ?? []
  }

  function keep(): void {
    const value = { order: order.value, columns: columns.value }
    if (useLibrary().writable) void useNotices().attempt(() => host.call('documents.put', { ...DOCUMENT, value }))
  }

  return { restore, keep, columns, filters, order, offset, selected, filtered, query, isSelected, select, clearFilters }
})
