import { spawn } from 'node:child_process'

const OPENERS: Record<string, string> = { darwin: 'open', win32: 'explorer' }

/** Every user of a machine can read a command's arguments, so the address must not hold the token. */
export function openInBrowser(address: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address above in one.'))
    .unref()
}
