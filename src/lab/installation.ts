import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import manifest from '../../package.json' with { type: 'json' }

export const VERSION: string = manifest.version

// Not import.meta.filename, which early releases of Node 20, as on a cluster, lack.
const THIS_FILE = fileURLToPath(import.meta.url)

/** This file is two folders below the package, both as a source and inside any bundle. */
const ROOT = join(dirname(THIS_FILE), '..', '..')

/** The script that a host starts as a worker. Each bundle has its own beside it. */
export const WORKER_SCRIPT = THIS_FILE.endsWith('.ts')
  ? join(ROOT, 'src', 'lab', 'worker-main.ts')
  : join(dirname(THIS_FILE), 'worker.js')

export const WORKBENCH_FOLDER = join(ROOT, 'out', 'renderer')

/** The one-file runner that is copied into a cluster folder. */
export const RUNNER_SCRIPT = join(ROOT, 'out', 'runner', 'runner.mjs')

export const ICON_FILE = join(ROOT, 'resources', 'icon.png')
