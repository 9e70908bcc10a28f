/** What the soak interrupts. */
import Sqlite from 'better-sqlite3'
import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../../scripts/setup.mjs'
import type { RunSummary } from '../../src/lab/types.ts'
import { cli } from './command.ts'

export interface Operation {
  /** Fills the library that each attempt starts from. `folder` is for other files. */
  prepare(library: string, folder: string): Promise<unknown> | void
  /** The command that does the work, or goes on with it, given the runs that the library shows. */
  command(runs: RunSummary[], folder: string): string[]
  /** It stores its results bit by bit. Any other shows all of its work or none. */
  gradual?: boolean
}

/** Long enough for several commits. */
const SOLVED = {
  name: 'Soaked',
  trials: 120,
  sweep: { elements: [6, 12] },
  methods: [{}, { scheme: 'oma', assignment: 'given' }],
}
/** Some megabytes that take no time to solve. */
const BULKY = {
  name: 'Soaked',
  trials: 600,
  sweep: { elements: [100, 200] },
  methods: [{ surface: 'random', assignment: 'given' }],
}
const BYSTANDER = { name: 'Bystander', trials: 3, scenario: { elements: 4 } }

const run = (study: object, library: string): Promise<string> =>
  cli(['run', '-', '--workers', '1', '--library', library], study)

/** Two shards of the bulky study, which are solved once. */
async function shardsIn(folder: string): Promise<string> {
  const shards = join(folder, 'shards')
  if (existsSync(shards)) return shards
  for (const shard of ['1/2', '2/2'])
    await cli(['run', '-', '--workers', '1', '--shard', shard, '--out', shards], BULKY)
  return shards
}

/** The first release's library, with its runs copied until migrating it takes a while. */
function olderLibrary(library: string): void {
  cpSync(join(ROOT, 'tests', 'lab', 'fixtures', 'solver-2', 'library'), library, { recursive: true })
  const database = new Sqlite(join(library, 'library.sqlite'))
  for (let doubling = 0; doubling < 6; doubling++) {
    const last = database.prepare('SELECT max(key) FROM runs').pluck().get() as number
    for (const table of ['runs', 'results', 'outcomes']) {
      const moved =
        table === 'runs' ? `key = key + ${last}, id = printf('%012x', key + ${last})` : `run = run + ${last}`
      database.exec(`CREATE TEMP TABLE copy AS SELECT * FROM ${table}; UPDATE copy SET ${moved};
        INSERT INTO ${table} SELECT * FROM copy; DROP TABLE copy`)
    }
  }
  database.close()
}

const RESUME = ['resume', SOLVED.name, '--workers', '1']
const soaked = (runs: RunSummary[]): RunSummary | undefined => runs.find(({ name }) => name === SOLVED.name)

export const OPERATIONS = {
  run: {
    gradual: true,
    prepare: (library, folder) => (
      writeFileSync(join(folder, 'study.json'), JSON.stringify(SOLVED)),
      run(BYSTANDER, library)
    ),
    command: (runs, folder) => (soaked(runs) ? RESUME : ['run', join(folder, 'study.json'), '--workers', '1']),
  },
  extend: {
    gradual: true,
    prepare: (library) => run({ ...SOLVED, trials: 10 }, library),
    command: (runs) =>
      soaked(runs)?.trials === SOLVED.trials
        ? RESUME
        : ['extend', SOLVED.name, '--trials', String(SOLVED.trials), '--workers', '1'],
  },
  import: {
    async prepare(library, folder) {
      const source = ['--library', join(folder, 'source')]
      await cli(['merge', await shardsIn(folder), ...source])
      await cli(['export', BULKY.name, '--out', join(folder, 'bulky.starris'), ...source])
      await run(BYSTANDER, library)
    },
    command: (_, folder) => ['import', join(folder, 'bulky.starris')],
  },
  merge: {
    prepare: (library, folder) => shardsIn(folder).then(() => run(BYSTANDER, library)),
    command: (_, folder) => ['merge', join(folder, 'shards')],
  },
  delete: {
    async prepare(library, folder) {
      await cli(['merge', await shardsIn(folder), '--library', library])
      await run(BYSTANDER, library)
    },
    command: () => ['delete', BULKY.name, '--permanently'],
  },
  migration: { prepare: olderLibrary, command: () => ['list'] },
} satisfies Record<string, Operation>

export type OperationName = keyof typeof OPERATIONS
