import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { PALETTES } from './palette.ts'

/** Follows the system until the user picks a theme. */
export const useTheme = defineStore('theme', () => {
  const systemIsDark = usePreferredDark()
  const chosen = ref<'light' | 'dark' | null>(null)
  const name = computed(() => chosen.value ?? (systemIsDark.value ? 'dark' : 'light'))
  const dark = computed(() => name.value === 'dark')
  const palette = computed(() => PALETTES[name.value])

  watchEffect(() => {
    const { style } = document.documentElement
    style.colorScheme = name.value
    for (const [variable, colour] of Object.entries(palette.value)) style.setProperty(`--${variable}`, colour)
  })

  function toggle(): void {
    chosen.value = dark.value ? 'light' : 'dark'
  }

  return { dark, palette, toggle }
})
