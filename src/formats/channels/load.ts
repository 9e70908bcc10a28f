import type { ImportedChannels } from '../../model/draw.ts'
import { refuse } from '../../model/input-error.ts'
import type { ChannelFile, ChannelMapping } from '../../study/channel-mapping.ts'

/** Gives a file's bytes, from a folder, the library or a bundle. Throws an InputError when it cannot. */
export type ReadFile = (file: ChannelFile) => Uint8Array | Promise<Uint8Array>

export async function loadChannels(mapping: ChannelMapping, read: ReadFile): Promise<ImportedChannels> {
  await Promise.resolve([mapping, read])
  return refuse('scenario.channels', 'cannot be read by this version')
}
