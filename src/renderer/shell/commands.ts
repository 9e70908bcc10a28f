import { useActiveElement, useEventListener } from '@vueuse/core'
import { onScopeDispose, shallowReactive, watchEffect } from 'vue'
import { host, type Command } from '../host/host.ts'
import { useNotices } from '../shared/notices.ts'

export interface Shortcut {
  command: Command
  label: string
  /** Ctrl stands for ⌘ on a Mac. */
  keys: string
  /** A browser keeps these keys for itself. */
  desktopOnly?: boolean
}

const ALL_SHORTCUTS: Shortcut[] = [
  { command: 'new-study', label: 'New study', keys: 'Ctrl+N', desktopOnly: true },
  { command: 'open-file', label: 'Open a study file or a bundle', keys: 'Ctrl+O' },
  { command: 'run-study', label: 'Run the study being set up', keys: 'Ctrl+Enter' },
  { command: 'undo', label: 'Undo an edit or a deletion', keys: 'Ctrl+Z' },
  { command: 'redo', label: 'Redo an edit', keys: 'Ctrl+Shift+Z' },
  { command: 'show-start', label: 'Go to Start', keys: 'Ctrl+1' },
  { command: 'show-study', label: 'Go to Study', keys: 'Ctrl+2' },
  { command: 'show-history', label: 'Go to History', keys: 'Ctrl+3' },
  { command: 'show-compare', label: 'Go to Compare', keys: 'Ctrl+4' },
  { command: 'show-projects', label: 'Go to Projects', keys: 'Ctrl+5' },
  { command: 'search', label: 'Search the history', keys: 'Ctrl+K' },
  { command: 'go-back', label: 'Go back', keys: 'Alt+ArrowLeft' },
  { command: 'toggle-theme', label: 'Switch between light and dark', keys: 'Ctrl+Shift+L' },
  { command: 'show-help', label: 'Help', keys: 'F1' },
]

export const SHORTCUTS = ALL_SHORTCUTS.filter(({ desktopOnly }) => host.kind === 'desktop' || !desktopOnly)

/** In a text box these keys already mean something. */
const TEXT_EDITING: Command[] = ['undo', 'redo', 'go-back']

interface Handler {
  command: Command
  handle: () => unknown
  enabled: () => boolean
}

const handlers = shallowReactive<Handler[]>([])

/** Handles a command while the calling component is shown, in place of any handler registered earlier. */
export function onCommand(command: Command, handle: () => unknown, enabled = (): boolean => true): void {
  const handler = { command, handle, enabled }
  handlers.push(handler)
  onScopeDispose(() => handlers.splice(handlers.indexOf(handler), 1))
}

function handlerOf(command: Command): Handler | undefined {
  const handler = handlers.findLast((candidate) => candidate.command === command)
  return handler?.enabled() ? handler : undefined
}

export function runCommand(command: Command): void {
  const handler = handlerOf(command)
  if (handler) void useNotices().attempt(handler.handle)
}

const isInDialog = (element?: Element | null): boolean => Boolean(element?.closest('dialog, [role=dialog]'))

const isTextBox = (element?: Element | null): boolean =>
  Boolean(element?.matches('textarea, input:not([type=checkbox], [type=radio])'))

/** Has the native menu do what the keys would, and tells it which of its items would act. */
function connectMenu(): void {
  const focused = useActiveElement({ triggerOnRemoval: true })
  const ofText = (): Command[] => (isTextBox(focused.value) ? ['undo', 'redo'] : [])
  const ofPage = (): Command[] =>
    isInDialog(focused.value) ? [] : handlers.map(({ command }) => command).filter(handlerOf)

  watchEffect(() => void host.enableCommands([...ofText(), ...ofPage()]), { flush: 'post' })
  onScopeDispose(
    host.onCommand((command) => {
      // Only this call reaches a text box's own history. Where that is empty, the page's comes next.
      if (ofText().includes(command) && document.queryCommandEnabled(command)) document.execCommand(command)
      else if (ofPage().includes(command)) runCommand(command)
    }),
  )
}

function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key = '', code = '' }: KeyboardEvent): string {
  // On some layouts the digits need Shift, so they go by their place on the keyboard.
  const name = code.startsWith('Digit') ? code.slice(-1) : key.length === 1 ? key.toUpperCase() : key
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+')
}

/** Sends the keyboard's shortcuts and the native menu's items to their handlers. */
export function listenForCommands(): void {
  if (host.kind === 'desktop') connectMenu()
  useEventListener(window, 'keydown', (event) => {
    const command = SHORTCUTS.find(({ keys }) => keys === keysOf(event))?.command
    const target = event.target as Element
    if (!command || isInDialog(target)) return
    if (TEXT_EDITING.includes(command) && isTextBox(target)) return
    event.preventDefault()
    runCommand(command)
  })
}
