import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { host } from '../host/host.ts'
import { onLabEvent, useCall } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'

export const useLibrary = defineStore('library', () => {
  const { result: state, error, reload } = useCall('library.state', () => ({}))
  const writable = computed(() => state.value?.state === 'ready')
  const usable = computed(() => writable.value || state.value?.state === 'read-only')
  const damaged = computed(() => Boolean(state.value?.damage.length))
  /** Counts the restores. After one, whatever the page holds of the library is out of date. */
  const generation = ref(0)
  const busy = ref(false)

  onLabEvent((event) => {
    if (event.type === 'library') state.value = event.library
    if (event.type === 'replaced') generation.value++
    // Another process may have repaired it.
    if (event.type === 'history' && damaged.value) void reload()
  })

  /** Does one thing to the library at a time, and shows its failure. */
  async function attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    if (busy.value) return undefined
    busy.value = true
    const result = await useNotices().attempt(work)
    busy.value = false
    return result
  }

  async function reopen(): Promise<void> {
    state.value = await host.call('library.reopen', {})
  }

  async function recover(from: 'backup' | 'empty'): Promise<void> {
    state.value = await host.call('library.recover', { from })
  }

  async function copyDiagnostics(): Promise<void> {
    await host.copyText(await host.call('library.diagnostics', {}))
    useNotices().say('The diagnostics are on the clipboard.')
  }

  return {
    state,
    error,
    writable,
    usable,
    damaged,
    generation,
    busy,
    attempt,
    reload,
    reopen,
    recover,
    copyDiagnostics,
  }
})
