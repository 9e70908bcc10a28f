/** The two ends of the line between a host and a worker. Messages are structured clones. */

export interface Ending {
  /** Such as "exit code 1" or "SIGSEGV". */
  status: string
  /** The last of what the process wrote there. */
  stderr: string
}

/** The host's end. Electron makes it from `utilityProcess.fork`, and the CLI from `child_process.fork`. */
export interface WorkerHandle {
  send(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
  /** Called a few times a second while the process computes, which it shows by writing to its stdout. */
  onPulse(listener: () => void): void
  /** Called once, however the process ended or failed to start. */
  onExit(listener: (ending: Ending) => void): void
  /** Ends the process at once, even if it is busy or stopped. */
  kill(): void
}

export type SpawnWorker = () => WorkerHandle

/** The worker's end. */
export interface HostPort {
  send(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
}

/** What Electron adds to `process` in a utility process. */
interface ParentPort {
  postMessage(message: unknown): void
  on(event: 'message', listener: (event: { data: unknown }) => void): unknown
}

export function hostPort(): HostPort {
  const { parentPort } = process as { parentPort?: ParentPort }
  if (parentPort) {
    return {
      send: (message) => parentPort.postMessage(message),
      onMessage: (listener) => parentPort.on('message', ({ data }) => listener(data)),
    }
  }
  return {
    // Sending fails only when the host is gone, and then there is nothing left to do.
    send: (message) => process.send?.(message, (error: Error | null) => error && process.exit()),
    onMessage: (listener) => process.on('message', listener),
  }
}
