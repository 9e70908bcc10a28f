import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { host } from '../host/host.ts'
import { useLibrary } from '../library/library.ts'
import { PALETTES } from './palette.ts'

const DOCUMENT = { shelf: 'setting', name: 'theme' } as const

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

  async function toggle(): Promise<void> {
    chosen.value = dark.value ? 'light' : 'dark'
    if (useLibrary().writable) await host.call('documents.put', { ...DOCUMENT, value: chosen.value })
  }

  async function restore(): Promise<void> {
    const stored = (await host.call('documents.get', DOCUMENT))?.value
    if (stored === 'light' || stored === 'dark') chosen.value = stored
  }

  return { dark, palette, toggle, restore }
})
