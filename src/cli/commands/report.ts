import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Command } from 'commander'
import { reportFiles } from '../../formats/report/index.ts'
import { REPORT_MARK } from '../../formats/report/latex.ts'
import { OutputFolder } from '../../lab/output-folder.ts'
import { contentsOf } from '../../lab/projects/report.ts'
import { libraryOption, pathOf, type LibraryOptions } from '../options.ts'
import { print, printNote, saveFiles } from '../output.ts'
import { namingRuns, printWarnings } from '../warnings.ts'
import { withLab } from '../with-lab.ts'

/** What a report has held in any release. */
const REPORT_FILE =
  /^(report\.(tex|html)|(method|parameters)\.tex|references\.bib|comparison-\d+\.csv|figure-\d+\.(tex|pdf|csv|study\.json))$/

async function report(project: string, { out, ...options }: LibraryOptions & { out: string }): Promise<void> {
  const [folder, main] = [new OutputFolder(out), join(out, 'report.tex')]
  await withLab(options, async (lab) => {
    const contents = await contentsOf(lab, project)
    printWarnings(namingRuns(contents.cautions))
    const warn = (sentence: string): void => printNote(`warning: ${sentence}`)
    contents.leftOut.forEach(warn)
    if (folder.textOf('report.tex').startsWith(REPORT_MARK)) {
      const earlier = readdirSync(out).filter((name) => REPORT_FILE.test(name))
      const copies = folder.adopt(earlier, 'report.html')
      if (copies) printNote(`A copy of the report that an earlier version wrote is kept in ${copies}`)
    }
    saveFiles(folder, await reportFiles(contents, warn))
    print(
      `Wrote ${main} and report.html, with ${contents.figures.length} figure${contents.figures.length > 1 ? 's' : ''}.`,
    )
  })
}

export function register(program: Command): void {
  program
    .command('report')
    .description('write a project’s figures, parameters, method and references, as LaTeX and as one HTML page')
    .argument('<project>', 'the name of a project')
    .requiredOption(
      '--out <folder>',
      'where to write it. An earlier report there is brought up to date, and no file of your own is replaced',
      pathOf('folder'),
    )
    .addOption(libraryOption())
    .addHelpText('after', '\nExample:\n  starris report "Journal paper" --out report')
    .action(report)
}
