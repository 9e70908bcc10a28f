import { defineStore } from 'pinia'
import { computed } from 'vue'
import { host } from '../host/host.ts'
import { onLabEvent, useCall } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'

export const useLibrary = defineStore('library', () => {
  const { result: state, error, reload } = useCall('library.state', () => ({}))
  const writable = computed(() => state.value?.state === 'ready')
  const usable = computed(() => writable.value || state.value?.state === 'read-only')

  onLabEvent((event) => {
    if (event.type === 'library') state.value = event.library
  })

  async function recover(from: 'backup' | 'empty'): Promise<void> {
    state.value = await host.call('library.recover', { from })
  }

  async function copyDiagnostics(): Promise<void> {
    await host.copyText(await host.call('library.diagnostics', {}))
    useNotices().say('The diagnostics are on the clipboard.')
  }

  return { state, error, writable, usable, reload, recover, copyDiagnostics }
})
