import { useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'
import { host, type Command } from '../host/host.ts'
import { useNotices } from '../shared/notices.ts'

type PageCommand = Command | 'undo' | 'redo' | 'search'

export interface Shortcut {
  command: PageCommand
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
  { command: 'search', label: 'Search the history', keys: 'Ctrl+K' },
  { command: 'go-back', label: 'Go back', keys: 'Alt+ArrowLeft' },
  { command: 'toggle-theme', label: 'Switch between light and dark', keys: 'Ctrl+Shift+L' },
  { command: 'show-help', label: 'Help', keys: 'F1' },
]

export const SHORTCUTS = ALL_SHORTCUTS.filter(({ desktopOnly }) => host.kind === 'desktop' || !desktopOnly)

/** In a text box these keys already mean something. */
const TEXT_EDITING: PageCommand[] = ['undo', 'redo', 'go-back']

const handlers: { command: PageCommand; handle: () => unknown }[] = []

/** Handles a command while the calling component is shown, in place of any handler registered earlier. */
export function onCommand(command: PageCommand, handle: () => unknown): void {
  const handler = { command, handle }
  handlers.push(handler)
  onScopeDispose(() => handlers.splice(handlers.indexOf(handler), 1))
}

export function runCommand(command: PageCommand): void {
  const handler = handlers.findLast((candidate) => candidate.command === command)
  if (handler) void useNotices().attempt(handler.handle)
}

function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key = '', code = '' }: KeyboardEvent): string {
  // On some layouts the digits need Shift, so they go by their place on the keyboard.
  const name = code.startsWith('Digit') ? code.slice(-1) : key.length === 1 ? key.toUpperCase() : key
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+')
}

/** Sends the keyboard's shortcuts and the native menu's items to their handlers. */
export function listenForCommands(): void {
  onScopeDispose(host.onCommand(runCommand))
  useEventListener(window, 'keydown', (event) => {
    const command = SHORTCUTS.find(({ keys }) => keys === keysOf(event))?.command
    const target = event.target as Element
    if (!command || target.closest('[role=dialog]')) return
    if (TEXT_EDITING.includes(command) && target.matches('textarea, input:not([type=checkbox], [type=radio])')) return
    event.preventDefault()
    runCommand(command)
  })
}
