import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { host } from '../host/host.ts'
import { useNotices } from '../shared/notices.ts'

interface Deletion {
  ids: string[]
  text: string
}

/** Offers to undo a deletion until the offer is taken or dismissed, across reloads too. */
export const useDeletions = defineStore('deletions', () => {
  const offered = useSessionStorage<Deletion[]>('deletions', [], { flush: 'sync' })
  const fromLastPage = offered.value.splice(0)

  function offerUndo({ ids, text }: Deletion): void {
    offered.value.push({ ids, text })
    useNotices().say(text, {
      undo: () => host.call('runs.restore', { ids }),
      onDismiss: () => (offered.value = offered.value.filter((other) => other.ids.join() !== ids.join())),
    })
  }

  async function restore(): Promise<void> {
    if (fromLastPage.length === 0) return
    const deleted = new Set((await host.call('runs.deleted', {})).map(({ id }) => id))
    for (const deletion of fromLastPage.splice(0)) if (deletion.ids.every((id) => deleted.has(id))) offerUndo(deletion)
  }

  return { offerUndo, restore }
})
