import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The library that the desktop app and the command line share, in the system's place for a user's data. */
export function defaultLibraryDirectory(): string {
  const { STARRIS_LIBRARY, LOCALAPPDATA, XDG_DATA_HOME } = process.env
  if (STARRIS_LIBRARY) return resolve(STARRIS_LIBRARY)
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'starris')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'starris')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'starris')
}
