import { shallowRef } from 'vue'
import { checkUploadSize, decodeMessage, encodeMessage } from '../../formats/wire.ts'
import type { LabEvent, Reply } from '../../lab/api.ts'
import type { Bridge } from '../../preload/bridge.ts'

const SERVER_GONE = 'The workbench cannot reach its server. Start it again, and open the address that it prints'

/** While the line to the server is down. The desktop app has no such line. */
export const serverLost = shallowRef(false)

const succeeded = <Value>(value: Value): Reply<Value> => ({ ok: true, value })

/** Addresses are relative, because the page's own holds the token. */
async function call(name: string, args: unknown): Promise<Reply<unknown>> {
  const body = new Blob(encodeMessage({ name, args }))
  const response = await fetch('call', { method: 'POST', body }).catch(() => undefined)
  if (!response || response.status === 403) throw new Error(SERVER_GONE)
  if (!response.ok) throw new Error(await response.text())
  return decodeMessage(new Uint8Array(await response.arrayBuffer())) as Reply<unknown>
}

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  // Nothing tells a page when the browser has read the blob.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

function chooseFiles(extensions: string[], multiple: boolean): Promise<File[]> {
  const accept = extensions.map((extension) => `.${extension}`).join()
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple })
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}

/** The bridge of a page that `starris serve` serves. A browser has no native menu, so no command ever comes. */
export function browserBridge(): Bridge {
  const listeners = new Set<(event: LabEvent) => void>()
  const tell = (event: LabEvent): void => listeners.forEach((listener) => listener(event))
  const events = new EventSource('events')
  events.onmessage = ({ data }: MessageEvent<string>) => tell(JSON.parse(data) as LabEvent)
  events.onerror = () => (serverLost.value = true)
  events.onopen = () => {
    // Events are missed while the line is down, as when a laptop sleeps on an SSH tunnel.
    if (serverLost.value) tell({ type: 'history' })
    serverLost.value = false
  }

  return {
    call,
    async saveFile(name, bytes) {
      download(name, bytes)
      return succeeded(true)
    },
    async openFiles(extensions, many) {
      const files = await chooseFiles(extensions, many)
      checkUploadSize(files)
      const read = files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }))
      return succeeded(await Promise.all(read))
    },
    copyText: async (text) => succeeded(await navigator.clipboard.writeText(text)),
    enableCommands: async () => undefined,
    on(name, listener) {
      const ofEvents = listener as (event: LabEvent) => void
      if (name === 'event') listeners.add(ofEvents)
      return () => void listeners.delete(ofEvents)
    },
  }
}
