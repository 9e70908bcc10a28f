import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed } from 'vue'

export type Place =
  | { screen: 'start' }
  | { screen: 'study' }
  | { screen: 'history' }
  | { screen: 'run'; id: string }
  | { screen: 'compare'; ids: string[] }
  | { screen: 'inspect'; id: string; point: number; method: number; trial?: number }

const LONGEST_TRAIL = 50

export const useNavigation = defineStore('navigation', () => {
  // A reload stays where it was; a new window begins at the start.
  const trail = useSessionStorage<Place[]>('trail', [{ screen: 'start' }], { shallow: true })
  const place = computed(() => trail.value[trail.value.length - 1])
  const canGoBack = computed(() => trail.value.length > 1)

  function go(next: Place): void {
    if (JSON.stringify(next) !== JSON.stringify(place.value)) trail.value = [...trail.value.slice(-LONGEST_TRAIL), next]
  }

  /** A move within one screen, which Back need not retrace. */
  function replace(next: Place): void {
    trail.value = [...trail.value.slice(0, -1), next]
  }

  function back(): void {
    if (canGoBack.value) trail.value = trail.value.slice(0, -1)
  }

  /** Returns to the last comparison, if there was one. */
  function goToCompare(): void {
    go(trail.value.findLast(({ screen }) => screen === 'compare') ?? { screen: 'compare', ids: [] })
  }

  return { place, canGoBack, go, replace, back, goToCompare }
})
