import { loadChannels } from '../../formats/channels/load.ts'
import { readDataFile, sha256Of } from '../../formats/files.ts'
import type { ImportedChannels } from '../../model/draw.ts'
import { InputError } from '../../model/input-error.ts'
import type { ChannelMapping } from '../../study/channel-mapping.ts'

/** `files` has the path of each of the mapping's files, by its hash. */
export function loadFiles(mapping: ChannelMapping, files: Record<string, string>): Promise<ImportedChannels> {
  return loadChannels(mapping, ({ file, sha256 = '' }) => {
    const bytes = readDataFile(files[sha256])
    if (sha256Of(bytes) === sha256) return bytes
    throw new InputError(`${file}: the copy in ${files[sha256]} is damaged. Import the channels again`)
  })
}
