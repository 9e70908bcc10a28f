import { sourcesOf, type ChannelFile } from '../../study/channel-mapping.ts'
import type { Study } from '../../study/schema.ts'

/** The name of a channel file's copy in a cluster's folder: safe anywhere, unique, and the same for a copy's copy. */
function copyName({ file, sha256 = '' }: ChannelFile): string {
  const prefix = `${sha256.slice(0, 12)}-`
  const name = file.replace(/^.*[\\/]/s, '').replace(/[^\w.-]/g, '_')
  return prefix + name.replace(prefix, '').slice(-80)
}

/** The hash of each channel file that a study needs, by the name of its copy. */
export function channelCopies({ scenario: { channels } }: Study): Map<string, string> {
  return new Map((channels ? sourcesOf(channels) : []).map((source) => [copyName(source), source.sha256 ?? '']))
}

/** The same study, reading its channels from the copies beside it. */
export function readingCopies(study: Study): Study {
  const copy = structuredClone(study)
  for (const source of copy.scenario.channels ? sourcesOf(copy.scenario.channels) : []) source.file = copyName(source)
  return copy
}
