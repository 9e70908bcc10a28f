import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import { admittedPath } from './guard.ts'

const VALID_MILLISECONDS = 120_000

/** Linux lists who owns each connection, so there another user cannot redeem a ticket by being quicker. */
function isOwnUser({ remotePort = 0, localPort = 0 }: Socket): boolean {
  if (process.platform !== 'linux') return true
  const loopback = (port: number): string => `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`
  const rows = readFileSync('/proc/net/tcp', 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
  return rows.some(
    ([, from, to, state, , , , user]) =>
      from === loopback(remotePort) &&
      to === loopback(localPort) &&
      state === '01' &&
      Number(user) === process.getuid?.(),
  )
}

/**
 * A secret that is exchanged for the token once, and soon. A private file would hide it better, but a browser that
 * comes as a snap or a Flatpak cannot read one.
 */
export class Ticket {
  readonly secret = randomBytes(24).toString('hex')
  private validUntil = Date.now() + VALID_MILLISECONDS

  /** True for the first request that bears it. */
  redeem(request: IncomingMessage): boolean {
    if (Date.now() > this.validUntil || request.method !== 'GET') return false
    if (admittedPath(request, this.secret) !== '' || !isOwnUser(request.socket)) return false
    this.validUntil = 0
    return true
  }
}
