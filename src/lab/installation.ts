import { join } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }

export const VERSION: string = manifest.version

/** This file is two folders below the package, both as a source and inside any bundle. */
const ROOT = join(import.meta.dirname, '..', '..')

/** The script that a host starts as a worker. Each bundle has its own beside it. */
export const WORKER_SCRIPT = import.meta.filename.endsWith('.ts')
  ? join(ROOT, 'src', 'worker', 'main.ts')
  : join(import.meta.dirname, 'worker.js')

export const WORKBENCH_FOLDER = join(ROOT, 'out', 'renderer')

/** The one-file runner that is copied into a cluster folder. */
export const RUNNER_SCRIPT = join(ROOT, 'out', 'runner', 'runner.mjs')

export const ICON_FILE = join(ROOT, 'resources', 'icon.png')
