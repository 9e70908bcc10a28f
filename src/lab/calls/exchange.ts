import { z } from 'zod'
import { checkedShape } from '../../model/checked-options.ts'
import { LIMITS } from '../../model/limits.ts'
import { fields, listOf, mustBe } from '../../model/validation.ts'
import { methodSchema, STUDY_PARAMETERS } from '../../study/schema.ts'
import { call, fileBytes, fileName, index, runId, type SavedFile } from '../call.ts'
import { DRAW_FORMATS, exportDraws } from '../channels/export-draws.ts'
import { importSolutions, type ScoredSolutions } from '../channels/import-solutions.ts'
import { removeSolutions, restoreSolutions } from '../channels/remove-solutions.ts'
import type { Run } from '../types.ts'
import { shownName } from './channels.ts'

const removed = { id: runId, label: z.string(mustBe('the name of a method')) }

export const exchangeCalls = {
  /** Stops an import or an export that a `chores` event lists. Its own call then fails. */
  'chores.cancel': call('reads', { id: index }, ({ id }, lab): null => {
    lab.transfers.cancel(id)
    return null
  }),

  /** A run's channels and solutions, for the user's own code. */
  'draws.export': call(
    { effect: 'reads', long: 'Exporting the draws' },
    {
      id: runId,
      format: z.enum(DRAW_FORMATS, mustBe('npz or mat')),
      point: index.optional(),
      trials: STUDY_PARAMETERS.trials.schema.optional(),
    },
    async ({ id, ...choice }, lab): Promise<SavedFile> => {
      const part = choice.point === undefined ? 'draws' : `draws point ${choice.point}`
      return { name: fileName(`${part} ${lab.run(id).name}`, choice.format), bytes: await exportDraws(lab, id, choice) }
    },
  ),

  'solutions.import': call(
    { effect: 'writes', long: 'Importing the solutions' },
    {
      id: runId,
      files: listOf(fields({ name: shownName, bytes: fileBytes }), 1, LIMITS.sweepPoints, 'files'),
      point: index.optional(),
      label: methodSchema.shape.label,
      ...checkedShape,
    },
    ({ id, ...request }, lab): Promise<ScoredSolutions> => importSolutions(lab, id, request),
  ),

  /** `label` is the imported method's name on the chart. */
  'solutions.remove': call('writes', removed, (args, lab): Run & { keptAs: string } => {
    return removeSolutions(lab, args.id, args.label)
  }),

  /** Undoes `solutions.remove`, which gave `keptAs`. */
  'solutions.restore': call('writes', { ...removed, keptAs: runId }, (args, lab): Run => {
    return restoreSolutions(lab, args.id, args.label, args.keptAs)
  }),
}
