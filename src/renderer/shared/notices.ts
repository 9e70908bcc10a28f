import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { messageOf } from '../../model/input-error.ts'

export interface Notice {
  id: number
  text: string
  failed?: boolean
  /** It is a warning, which must not go before it is read. */
  stays?: boolean
  undo?: () => Promise<unknown> | void
  onDismiss?: () => void
}

const SHOWN_MS = 5000
const MOST_SHOWN = 3

/** Short messages at the foot of the window. A failure or an offer to undo stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const open = shallowRef<Notice[]>([])
  const shown = computed(() => open.value.slice(-MOST_SHOWN))
  const canUndo = computed(() => open.value.some((notice) => notice.undo))
  let lastId = 0

  function dismiss(id: number): void {
    open.value.find((notice) => notice.id === id)?.onDismiss?.()
    open.value = open.value.filter((notice) => notice.id !== id)
  }

  function say(text: string, options: Pick<Notice, 'failed' | 'stays' | 'undo' | 'onDismiss'> = {}): void {
    const id = ++lastId
    // A repeat replaces its twin, but no offer to undo is dropped: two deleted runs may share a name.
    open.value = [...open.value.filter((notice) => notice.undo || notice.text !== text), { id, text, ...options }]
    if (!options.failed && !options.stays && !options.undo) setTimeout(() => dismiss(id), SHOWN_MS)
  }

  /** Runs an action of the user's, and shows its failure. Undefined when it failed. */
  async function attempt<Result>(action: () => Promise<Result> | Result): Promise<Result | undefined> {
    try {
      return await action()
    } catch (error) {
      say(messageOf(error), { failed: true })
      return undefined
    }
  }

  async function undo(notice = open.value.findLast((candidate) => candidate.undo)): Promise<void> {
    if (!notice?.undo) return
    dismiss(notice.id)
    await attempt(notice.undo)
  }

  return { shown, canUndo, say, dismiss, attempt, undo }
})
