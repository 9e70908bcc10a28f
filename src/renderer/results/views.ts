import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import type { Source } from '../../charts/figure.ts'
import type { Brush, CellAddress } from '../../lab/paired-trials.ts'
import { stated } from '../../model/parameter.ts'
import type { MetricName } from '../../study/metric-list.ts'
import { viewSchema, type View } from '../../study/view.ts'
import { host } from '../host/host.ts'
import { useLibrary } from '../library/library.ts'
import { useNotices } from '../shared/notices.ts'

/** The trials behind a point of a chart or a row of a table. */
export interface Inspection extends CellAddress, Pick<View, 'powerUnit'> {
  trial?: number
  /** Another method on the same draws, whose solution is shown too. */
  beside?: CellAddress
  /** What was selected of the scatter of those two. */
  brush?: Brush
  /** The metric that the user chose for that chart. */
  metric?: MetricName
  user?: number
}

/** A figure knows its runs by their numbers, and the lab by their ids. */
export const cellOf = ({ run, point, method }: Source, ids: string[]): CellAddress => ({ id: ids[run], point, method })

export function inspectionOf(source: Source, ids: string[], { metric, user, powerUnit }: View): Inspection {
  const { trial, beside } = source
  return {
    ...cellOf(source, ids),
    trial,
    beside: beside && cellOf(beside, ids),
    metric,
    user: source.user ?? user,
    powerUnit,
  }
}

/** What the user has changed of each chart. A single run's chart is kept in the library, under the run's id; that of several runs outlasts a reload. */
export const useViews = defineStore('views', () => {
  const views = shallowReactive(new Map<string, View>())
  const compared = useSessionStorage<Record<string, View>>('compared charts', {})
  const methodCounts = new Map<string, number>()

  const of = (ids: string[]): View => views.get(ids.join()) ?? {}
  const has = (ids: string[]): boolean => views.has(ids.join())

  async function set(ids: string[], value: View): Promise<void> {
    views.set(ids.join(), value)
    if (ids.length > 1) compared.value[ids.join()] = value
    if (ids.length > 1 || !useLibrary().writable) return
    await useNotices().attempt(() => host.call('documents.put', { shelf: 'chart', name: ids[0], value }))
  }

  /** Of a kept figure or comparison, which is otherwise left as it now is. */
  async function setKept(id: string, view: View): Promise<void> {
    const kept = (await host.call('kept.list', {})).find((each) => each.id === id)
    if (!kept) throw new Error('That figure is no longer kept.')
    await host.call('kept.put', { ...kept, view })
  }

  async function restore(): Promise<void> {
    const stored = await host.call('documents.list', { shelf: 'chart' })
    views.clear()
    const ofSeveral = Object.entries(compared.value).map(([name, value]) => ({ name, value }))
    for (const { name, value } of [...stored, ...ofSeveral]) {
      views.set(name, viewSchema.safeParse(value).data ?? {})
    }
  }

  /** When a run gains a method the library shows it on the run's chart, and a comparison must not hide it either. */
  async function follow(id: string, methodCount: number): Promise<void> {
    const [known, shown] = [methodCounts.get(id), views.get(id)]
    if (known === methodCount) return
    methodCounts.set(id, methodCount)
    for (const [key, view] of known ? views : [])
      if (key !== id && key.split(',').includes(id)) await set(key.split(','), stated({ ...view, methods: undefined }))
    const stored = await host.call('documents.get', { shelf: 'chart', name: id })
    const view = viewSchema.safeParse(stored?.value).data
    if (view && views.get(id) === shown) views.set(id, view)
  }

  return {
    follow,
    has,
    of,
    restore,
    set,
    setKept,
  }
})
