import { pdfOf } from '../export/pdf.ts'
import { texOf } from '../export/tex.ts'
import { draftOf, type ReportContents } from './draft.ts'
import { htmlReport } from './html.ts'
import { texReport } from './latex.ts'
import { bibtexOf } from './references.ts'
import { csvOfTables } from './tables.ts'

/** Every file of a report, by its name. The same runs and figures give the same bytes. */
export async function reportFiles(contents: ReportContents): Promise<Record<string, Uint8Array>> {
  const draft = draftOf(contents)
  const files: Record<string, string | Uint8Array> = {
    'references.bib': draft.sources.map(bibtexOf).join('\n'),
    'report.html': htmlReport(draft),
  }
  for (const { file, scene, provenance, values } of draft.figures) {
    files[`${file}.tex`] = texOf(scene, provenance, true)
    files[`${file}.pdf`] = await pdfOf(scene, provenance)
    files[`${file}.csv`] = csvOfTables(values)
    files[`${file}.study.json`] = provenance
  }
  draft.comparisons.forEach(({ tables }, at) => (files[`comparison-${at + 1}.csv`] = csvOfTables(tables)))
  Object.assign(files, texReport(draft))
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))
}
