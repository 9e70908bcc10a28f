import { resolve } from 'node:path'
import { app } from 'electron'

/** Hears the user launch the app, in each system's way. Make it before the app is ready, when macOS sends its files. */
export class Launches {
  /** The bundles that were double-clicked, and that the page has yet to open. */
  readonly files: string[] = []
  onLaunch?: () => void

  constructor() {
    this.hear(process.argv, process.cwd())
    app.on('second-instance', (_, args, folder) => this.hear(args, folder))
    app.on('activate', () => this.onLaunch?.())
    app.on('open-file', (event, path) => {
      event.preventDefault()
      this.hear([path], process.cwd())
    })
  }

  /** Chromium reorders the arguments and adds its own, so a bundle is known by its name alone. */
  private hear(args: string[], folder: string): void {
    this.files.push(...args.filter((arg) => /^[^-].*\.starris$/i.test(arg)).map((arg) => resolve(folder, arg)))
    this.onLaunch?.()
  }
}
