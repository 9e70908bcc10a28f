import { app, protocol, session } from 'electron'
import { workbenchFile } from '../lab/workbench-files.ts'

const SCHEME = 'app'
export const PAGE_ADDRESS = `${SCHEME}://workbench/`

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ])
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.on('will-navigate', (event) => event.preventDefault())
  })
}

/** Serves the built page from a scheme of our own, which unlike file:// reaches nothing else on the disk. */
export function servePage(): void {
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  defaultSession.setPermissionCheckHandler(() => false)
  // Spell checking would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
  defaultSession.setSpellCheckerLanguages([])
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_ADDRESS) ? await workbenchFile(new URL(url).pathname.slice(1)) : undefined
    return file ? new Response(file.bytes, { headers: file.headers }) : new Response(null, { status: 404 })
  })
}
