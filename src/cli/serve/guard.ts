import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** Any port, since an SSH tunnel may change it. A page that rebinds its own name to 127.0.0.1 fails on the name. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/

/**
 * The path that a request asks for below `/<token>/`, or undefined if it must get nothing. The token is in the path
 * and not in a cookie, since a browser sends its cookies to every other port of the same machine.
 */
export function admittedPath({ headers, url = '' }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = headers
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return undefined
  const expected = Buffer.from(`/${token}/`)
  const given = Buffer.from(url).subarray(0, expected.length)
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined
  return url.slice(expected.length).split('?')[0]
}
