import { isDeepStrictEqual } from 'node:util'
import { sha256Of } from '../../formats/files.ts'
import { InputError } from '../../model/input-error.ts'
import { LIMITS } from '../../model/limits.ts'
import { validated, fields } from '../../model/validation.ts'
import type { Library } from '../library/library.ts'
import { recordOf } from '../projects/projects.ts'
import { annotationShape, type Annotations } from '../run-fields.ts'
import type { BundledProject, RunRecord } from './format.ts'

/** What bundles have brought of a run so far. It is not brought again, since the user may have removed it. */
interface Received {
  lines: string[]
  tags: string[]
  starred: boolean
  charts: unknown[]
}

const NOTHING: Received = { lines: [], tags: [], starred: false, charts: [] }

const linesOf = (notes: string): string[] => notes.split('\n').filter((line) => line.trim())
const without = (list: string[], known: string[]): string[] => list.filter((entry) => !known.includes(entry))

function joinedNotes(ours: string, theirs: string, received: string[]): string {
  const fresh = without(linesOf(theirs), [...linesOf(ours), ...received])
  if (fresh.length === 0 || ours.includes(theirs)) return ours
  return theirs.includes(ours) ? theirs : [ours, ...fresh].join('\n')
}

function checkRoom(name: string, annotations: Annotations): void {
  try {
    validated(fields(annotationShape), annotations)
  } catch (error) {
    const cause = (error as Error).message
    throw new InputError(`"${name}" has no room for the bundle's notes and tags (${cause}). Shorten its own first`)
  }
}

/** Adds a bundle's new notes, tags, star and chart options to a run, and takes nothing away. True if any was new. */
export function takeAnnotations({ runs, documents }: Library, id: string, record: RunRecord): boolean {
  const { notes = '', tags = [], starred = false, chart } = record
  const received = (documents.get('received', id)?.value ?? NOTHING) as Received
  const run = runs.get(id)
  const ours = { notes: run.notes, tags: run.tags, starred: run.starred, project: run.project }
  const joined = {
    notes: joinedNotes(ours.notes, notes, received.lines),
    tags: [...ours.tags, ...without(tags, [...ours.tags, ...received.tags])],
    starred: ours.starred || (starred && !received.starred),
    project: ours.project ?? record.project ?? null,
  }
  const annotated = !isDeepStrictEqual(joined, ours)
  if (annotated) {
    checkRoom(run.name, joined)
    runs.annotate(id, joined)
  }

  // Two sets of options cannot be joined, so those that were chosen here stay.
  const cameInBundle = (options: unknown): boolean => received.charts.some((one) => isDeepStrictEqual(one, options))
  const ourChart = documents.get('chart', id)?.value ?? {}
  const fresh = chart !== undefined && !cameInBundle(chart) && !isDeepStrictEqual(chart, ourChart)
  const charted = fresh && (isDeepStrictEqual(ourChart, {}) || cameInBundle(ourChart))
  if (charted) documents.put('chart', id, chart)

  const now: Received = {
    lines: [...new Set([...received.lines, ...linesOf(notes)])],
    tags: [...new Set([...received.tags, ...tags])],
    starred: received.starred || starred,
    charts: fresh ? [...received.charts, chart] : received.charts,
  }
  if (!isDeepStrictEqual(now, received)) documents.put('received', id, now)
  return annotated || charted
}

/** Adds a bundle's project. A figure that differs from ours of the same id comes in beside it. `ids` are the runs' ids here. */
export function takeProject(
  library: Library,
  { name, notes, styles, kept }: BundledProject,
  ids: Map<string, string>,
): void {
  const { documents } = library
  const ours = recordOf(library, name)
  documents.put('project', name, {
    notes: joinedNotes(ours.notes, notes, []).slice(0, LIMITS.textLength),
    styles: { ...styles, ...ours.styles },
  })
  for (const each of kept) {
    const theirs = { ...each, project: name, runs: each.runs.map((id) => ids.get(id) ?? id) }
    const present = documents.get('kept', each.id)?.value
    const id =
      present && !isDeepStrictEqual(present, theirs)
        ? sha256Of(Buffer.from(JSON.stringify(theirs))).slice(0, 12)
        : each.id
    documents.put('kept', id, { ...theirs, id })
  }
}
