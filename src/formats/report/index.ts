import { pdfOf } from '../export/pdf.ts'
import { texOf } from '../export/tex.ts'
import { draftOf, type ReportContents } from './draft.ts'
import { Glyphs, withText } from './glyphs.ts'
import { htmlReport } from './html.ts'
import { texReport } from './latex.ts'
import { bibtexOf } from './references.ts'
import { csvOfTables } from './tables.ts'

/** Every file of a report, by its name. The same runs and figures give the same bytes. */
export async function reportFiles(
  contents: ReportContents,
  warn?: (sentence: string) => void,
): Promise<Record<string, Uint8Array>> {
  const [draft, glyphs] = [draftOf(contents), new Glyphs()]
  const files: Record<string, string | Uint8Array> = {
    'references.bib': draft.sources.map(bibtexOf).join('\n'),
    'report.html': htmlReport(draft),
  }
  for (const { file, scene, provenance, values } of draft.figures) {
    files[`${file}.tex`] = texOf(withText(scene, glyphs.forTex), provenance, true)
    files[`${file}.pdf`] = await pdfOf(withText(scene, glyphs.forPdf), provenance)
    files[`${file}.csv`] = csvOfTables(values)
    files[`${file}.study.json`] = provenance
  }
  draft.comparisons.forEach(({ tables }, at) => (files[`comparison-${at + 1}.csv`] = csvOfTables(tables)))
  Object.assign(files, texReport(draft, glyphs))
  if (glyphs.warning) warn?.(glyphs.warning)
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))
}
