import { plainCopy } from '../../formats/wire.ts'
import type { ArgumentsOf, CallName, LabEvent, Reply, ResultOf, SavedFile } from '../../lab/api.ts'
import { InputError } from '../../model/input-error.ts'
import type { Bridge, Command } from '../../preload/bridge.ts'
import { browserBridge, serverLost } from './browser-bridge.ts'

export type { Command }

const desktop = (window as { starris?: Bridge }).starris
const bridge = desktop ?? browserBridge()

async function valueOf<Value>(pending: Promise<Reply<Value>>): Promise<Value> {
  const reply = await pending
  if (reply.ok) return reply.value
  const { kind, message, faults } = reply.error
  throw kind === 'input' ? new InputError(faults.length > 0 ? faults : message) : new Error(message)
}

/** The page's one way to the lab and the desktop, the same in Electron and in a browser. */
export const host = {
  kind: desktop ? ('desktop' as const) : ('browser' as const),

  isLost: (): boolean => serverLost.value,

  /** Rejects with an InputError, faults included, for what the user can mend. */
  call: <Name extends CallName>(name: Name, args: ArgumentsOf<Name>): Promise<ResultOf<Name>> =>
    // Vue's proxies cannot cross Electron's bridge.
    valueOf(bridge.call(name, plainCopy(args))) as Promise<ResultOf<Name>>,

  onEvent: (listener: (event: LabEvent) => void): (() => void) => bridge.on('event', listener),

  onCommand: (listener: (command: Command) => void): (() => void) => bridge.on('command', listener),

  enableCommands: (commands: Command[]): Promise<void> => bridge.enableCommands(commands),

  /** False when the user cancels. */
  saveFile: (name: string, content: Uint8Array | string): Promise<boolean> =>
    valueOf(bridge.saveFile(name, typeof content === 'string' ? new TextEncoder().encode(content) : content)),

  openFile: async (extensions: string[]): Promise<SavedFile | undefined> =>
    (await valueOf(bridge.openFiles([...extensions], false)))[0],

  openFiles: (extensions: string[]): Promise<SavedFile[]> => valueOf(bridge.openFiles([...extensions], true)),

  copyText: (text: string): Promise<void> => valueOf(bridge.copyText(text)),
}
