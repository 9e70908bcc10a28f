import type { Comparison } from '../../charts/compare/comparison.ts'
import type { Figure } from '../../charts/figure.ts'
import { layOut } from '../../charts/layout/lay-out.ts'
import type { Scene } from '../../charts/layout/scene.ts'
import type { Runs } from '../../charts/methods.ts'
import { reportOf } from '../../sentences/questions/report.ts'
import { oneLine } from '../../sentences/words.ts'
import { letterOf, makeSheet } from '../../charts/sheet.ts'
import { CAUTION_KINDS, gravestFirst, type RunCaution } from '../../study/cautions/caution.ts'
import { metricOf } from '../../study/statistics/metrics.ts'
import type { View } from '../../study/view.ts'
import { provenanceOf } from '../export/provenance.ts'
import { comparisonTables } from './comparison.ts'
import { findingsOf, measureOf } from './findings.ts'
import { parameterTable } from './parameters.ts'
import type { Prose } from './prose.ts'
import type { Source } from './references.ts'
import { sectionsOf, type Section } from './sections.ts'
import { studiesOf, tagsOf, type ReportedRun } from './setting.ts'
import { textTable, type TextTable } from './tables.ts'

interface Entry {
  name: string
  notes: string
}

export interface ReportContents extends Entry {
  runs: (ReportedRun & { id: string })[]
  cautions: RunCaution[]
  /** Sentences on the figures and comparisons that have lost runs. */
  leftOut: string[]
  figures: (Entry & { ids: string[]; runs: Runs; view: View })[]
  comparisons: (Entry & { comparison: Comparison })[]
}

/** What the two forms of a report both say. */
export interface Draft extends Entry {
  /** A paragraph each, for what belongs under no figure. */
  cautions: string[]
  sections: Section[]
  sources: Source[]
  parameters: TextTable
  figures: {
    file: string
    caption: string
    /** A paragraph each. */
    findings: string[]
    cautions: string[]
    scene: Scene
    wide: boolean
    provenance: string
    values: TextTable[]
  }[]
  comparisons: (Entry & { tables: TextTable[] })[]
}

export const proseOf = (sections: Section[]): Prose =>
  sections.flatMap(({ paragraphs }) => paragraphs.flatMap(({ prose }) => prose))

/** Runs that share a caution have it told once. */
function cautionParagraphs(cautions: RunCaution[], namesRuns: boolean): string[] {
  return [...Map.groupBy(gravestFirst(cautions), ({ message, forReaders }) => forReaders ?? message)].map(
    ([message, same]) => {
      const names = new Set(same.map(({ run }) => `“${run.name}”`))
      return `${CAUTION_KINDS[same[0].kind].title}${namesRuns ? `, in ${[...names].join(', ')}` : ''}. ${message}`
    },
  )
}

/** A formula that could not be read is not drawn, and so is not in the caption. */
const drawnCurves = ({ view, caption }: Figure): [string, string][] =>
  Object.entries(view.curves ?? {}).filter(([, text]) => caption.includes(`is the formula ${oneLine(text)},`))

export function draftOf({ name, notes, cautions, leftOut, runs, figures, comparisons }: ReportContents): Draft {
  const sheets = figures.map((figure) => makeSheet(figure.runs, figure.view, false))
  const studies = studiesOf(
    runs.map((run) => {
      const panels = sheets.flatMap((sheet, at) => (figures[at].ids.includes(run.id) ? sheet.panels : []))
      return {
        ...run,
        shown: panels.map(measureOf).map((measure) => [measure.metric, metricOf(measure)]),
        curves: panels.flatMap(drawnCurves),
      }
    }),
  )
  const sections = sectionsOf(studies)
  const inNoFigure = cautions.filter(({ run }) => !figures.some(({ ids }) => ids.includes(run.id)))
  return {
    name,
    notes,
    cautions: [...leftOut, ...cautionParagraphs(inNoFigure, true)],
    sections,
    sources: [
      ...new Set(proseOf(sections).flatMap((part) => (typeof part === 'object' && 'cites' in part ? part.cites : []))),
    ],
    parameters: parameterTable(studies),
    figures: figures.map((figure, at) => {
      const sheet = sheets[at]
      const [scene, present] = [layOut(sheet), figure.runs.filter((run) => run !== undefined)]
      const panels = sheet.overlay ? [sheet.overlay] : sheet.panels
      const own = studies.filter((_, run) => figure.ids.includes(runs[run].id))
      const title = figure.name + (studies.length > 1 ? ` (${tagsOf(own, studies)})` : '')
      const answers = present.flatMap((run) => reportOf(run, figure.view).sentences)
      return {
        file: `figure-${at + 1}`,
        caption: [title.replace(/(?<![.?!])$/, '.'), figure.notes, scene.captionBelow].filter(Boolean).join(' '),
        findings: [findingsOf(sheet, figure.runs), answers.join(' ')].filter(Boolean),
        cautions: cautionParagraphs(
          cautions.filter(({ run }) => figure.ids.includes(run.id)),
          present.length > 1,
        ),
        scene,
        wide: sheet.view.width === 'page',
        provenance: provenanceOf(present, sheet.view),
        values: panels.map(({ table }, panel) =>
          textTable(`Fig. ${at + 1}${panels.length > 1 ? letterOf(panel) : ''}`, table),
        ),
      }
    }),
    comparisons: comparisons.map(({ comparison, ...words }) => ({ ...words, tables: comparisonTables(comparison) })),
  }
}
