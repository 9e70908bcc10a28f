import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { atField, loadChannels, type ReadFile } from '../../formats/channels/load.ts'
import { readDataFile, sha256Of } from '../../formats/files.ts'
import type { ImportedChannels } from '../../model/draw.ts'
import { InputError } from '../../model/input-error.ts'
import { stated } from '../../model/parameter.ts'
import { validated } from '../../model/validation.ts'
import { sourcesOf, type ChannelMapping } from '../../study/channel-mapping.ts'
import { channelWarnings, checkAgainstChannels } from '../../study/channel-checks.ts'
import { parseStudy, studyWarnings } from '../../study/parse.ts'
import { studySchema, type Study, type StudyInput } from '../../study/schema.ts'
import { readSpellings } from '../../study/spellings.ts'

export interface BoundStudy {
  /** Every source of its channels carries `sha256`. */
  study: Study
  channels?: ImportedChannels
  /** The files that were read, by content hash: what the library keeps a copy of. */
  files: Map<string, Uint8Array>
}

export interface FileOrigins {
  /** The folder of the study file. Leave it out for a study from the page, which must never name a path. */
  folder?: string
  /** The copy with this content hash, if there is one. */
  stored?: (sha256: string) => Uint8Array | undefined
}

/** A study that was written on Windows often runs on a Linux server. */
function pathIn(folder: string, file: string): string {
  const written = resolve(folder, file)
  return existsSync(written) ? written : resolve(folder, file.replaceAll('\\', '/'))
}

/** Takes a file from the stored copies when its hash is known, and otherwise from beside the study. */
function readFrom({ folder, stored }: FileOrigins): ReadFile {
  return ({ file, sha256 }) => {
    const copy = sha256 === undefined ? undefined : stored?.(sha256)
    if (copy) return copy
    if (folder === undefined) throw new InputError(`${file}: the library has no copy of it. Import the channels again`)
    const bytes = readDataFile(pathIn(folder, file))
    if (sha256 !== undefined && sha256 !== sha256Of(bytes)) {
      throw new InputError(`${file}: is not the file that the study was made with. Restore it, or remove "sha256"`)
    }
    return bytes
  }
}

async function hashSources(mapping: ChannelMapping, read: ReadFile): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>()
  const hashes = new Map<string, string>()
  for (const source of sourcesOf(mapping)) {
    const key = source.sha256 ?? `file ${source.file}`
    if (!hashes.has(key)) {
      const bytes = await atField('scenario.channels', () => read(source))
      const sha256 = source.sha256 ?? sha256Of(bytes)
      hashes.set(key, sha256)
      files.set(sha256, bytes)
    }
    source.sha256 = hashes.get(key)
  }
  return files
}

const KEPT_MILLISECONDS = 60_000
let latest: { key: string; channels: ImportedChannels; expiry: NodeJS.Timeout } | undefined

/** The editor binds its study at every change, so the channels last loaded are kept for a while. */
async function loadOnce(mapping: ChannelMapping, files: Map<string, Uint8Array>): Promise<ImportedChannels> {
  const key = JSON.stringify(mapping)
  const read = readFrom({ stored: (sha256) => files.get(sha256) })
  const channels = latest?.key === key ? latest.channels : await loadChannels(mapping, read)
  clearTimeout(latest?.expiry)
  latest = { key, channels, expiry: setTimeout(() => (latest = undefined), KEPT_MILLISECONDS).unref() }
  return channels
}

/**
 * Use in place of `parseStudy` for a study that is about to be run or drawn. It reads the study's own channels, if
 * it has any, takes `trials` and `scenario.elements` from them where those are left out, and checks that they suffice.
 */
export async function bindStudy(input: unknown, origins: FileOrigins): Promise<BoundStudy> {
  const mapping = validated(studySchema, readSpellings(input)).scenario?.channels
  if (!mapping) return { study: parseStudy(input), files: new Map() }

  const files = await hashSources(mapping, readFrom(origins))
  const channels = await loadOnce(mapping, files)
  const written = input as StudyInput
  const study = parseStudy({
    ...written,
    trials: written.trials ?? channels.trials,
    scenario: { elements: channels.elements, ...stated(written.scenario ?? {}), channels: mapping },
  })
  checkAgainstChannels(study, channels)
  return { study, channels, files }
}

/** To show before the run starts, such as a scale that looks wrong. */
export function warningsOf({ study, channels }: BoundStudy): string[] {
  return [...studyWarnings(study), ...(channels ? channelWarnings(study, channels) : [])]
}
