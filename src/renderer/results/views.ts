import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import type { View } from '../../study/view.ts'

/** The trials behind a point of a chart or a row of a table. */
export interface Inspection {
  id: string
  point: number
  method: number
  trial?: number
}

/** What the user has changed of each chart, so that it is still there on coming back from the inspector. */
export const useViews = defineStore('views', () => {
  const views = shallowReactive(new Map<string, View>())

  const of = (ids: string[]): View => views.get(ids.join()) ?? {}

  function change(ids: string[], changes: View): void {
    views.set(ids.join(), { ...of(ids), ...changes })
  }

  return { of, change }
})
