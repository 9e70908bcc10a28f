import { Option } from 'commander'
import { spaceIn } from '../lab/space.ts'
import { InputError } from '../model/input-error.ts'
import type { Study } from '../study/schema.ts'
import { exceedsDisk, isNotable, sizeText, spaceText } from '../study/space.ts'
import type { LibraryOptions } from './options.ts'
import { printNote } from './output.ts'
import { libraryFolder } from './with-lab.ts'

export type SpaceOptions = LibraryOptions & { ignoreSpace?: boolean }

export const ignoreSpaceOption = (): Option =>
  new Option('--ignore-space', 'start even if the results seem too large for the disk')

/** Says what a large study needs, and refuses one that would fill the disk. `study` has the trials still to solve. */
export function checkSpace(study: Study, options: SpaceOptions): void {
  const space = spaceIn(libraryFolder(options), study)
  if (!isNotable(space)) return
  const offer = study.metricsOnly
    ? ''
    : ` A run made with --metrics-only keeps no solutions, and needs about ${sizeText(space.metricsBytes)}.`
  const words = spaceText(space) + offer
  if (exceedsDisk(space) && !options.ignoreSpace)
    throw new InputError(`${words} Use fewer trials, free some space, or add --ignore-space to start anyway`)
  printNote(`warning: ${words}`)
}
