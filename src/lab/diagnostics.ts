import { availableParallelism, cpus, homedir, release, totalmem } from 'node:os'
import type { LabContext } from './context.ts'
import { bytesOfDatabase } from './library/backups.ts'
import { listRuns } from './library/history.ts'
import { versionOf } from './library/migrations.ts'
import { VERSIONS, versionsText } from './versions.ts'

function contents({ library }: LabContext): string {
  const { database } = library
  const sqlite = database.prepare('SELECT sqlite_version()').pluck().get() as string
  const runs = listRuns(library, { limit: 0 }).total
  return `${runs} runs, ${(bytesOfDatabase(database) / 1e6).toFixed(1)} MB, format ${versionOf(database)}, SQLite ${sqlite}`
}

/** Text for a bug report. It holds no study and no result, and the home folder is written as `~`. */
export function diagnostics(lab: LabContext): string {
  const { state, directory, message, backupAt } = lab.state()
  const lines = [
    versionsText(VERSIONS),
    `Runtime: ${VERSIONS.runtime} ${release()}${process.versions.electron ? `, Electron ${process.versions.electron}` : ''}`,
    `Machine: ${availableParallelism()} × ${cpus().at(0)?.model ?? 'unknown'}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    `Workers: ${lab.pool.workers}`,
    `Library: ${directory} (${state}) ${message}`.trimEnd(),
    ...(state === 'ready' || state === 'read-only' ? [`Contents: ${contents(lab)}`] : []),
    `Last backup: ${backupAt ?? 'none'}`,
    `Log: ${lab.log.path}`,
    ...lab.log.lastLines(60),
  ]
  const text = lines.join('\n')
  return homedir().length > 1 ? text.replaceAll(homedir(), '~') : text
}
