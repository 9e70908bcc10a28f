import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { WORKBENCH_FOLDER } from './installation.ts'

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // The widgets and the charts write their styles at run time.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** What both hosts send with everything. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

export interface WorkbenchFile {
  bytes: Uint8Array<ArrayBuffer>
  headers: Record<string, string>
}

/** A file of the built page, by its path in an address. The path is never decoded, and cannot leave the folder. */
export async function workbenchFile(path: string): Promise<WorkbenchFile | undefined> {
  const name = path || 'index.html'
  const type = CONTENT_TYPES[extname(name)]
  if (!type || !/^(assets\/)?[\w-][\w.-]*$/.test(name)) return undefined
  const bytes = await readFile(join(WORKBENCH_FOLDER, name)).catch(() => undefined)
  return bytes && { bytes, headers: { ...SECURITY_HEADERS, 'Content-Type': type } }
}
