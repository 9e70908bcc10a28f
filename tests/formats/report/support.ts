import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parameterTable } from '../../../src/formats/report/parameters.ts'
import { proseSetter } from '../../../src/formats/report/prose.ts'
import { sectionsOf } from '../../../src/formats/report/sections.ts'
import { studiesOf } from '../../../src/formats/report/setting.ts'
import { proseOf } from '../../../src/formats/report/draft.ts'
import { madeUpRun, noise } from '../../charts/made-up-run.ts'

const versions = { product: '1', solver: 1, generator: 1 }

export const runOf = (study, outcomeOf = ({ trial, method }) => 5 + method + noise(1, trial)) =>
  madeUpRun({ trials: 3, ...study }, outcomeOf)

/** What a report states of some runs, as plain text with its TeX, by section. */
export function stated(...runs) {
  const studies = studiesOf(runs.map((results) => ({ results, versions })))
  const sections = sectionsOf(studies)
  const set = proseSetter(proseOf(sections), {
    text: (words) => words,
    math: (source) => `$${source}$`,
    equation: ({ equation }, number) => `$$${equation}$$ (${number})`,
    reference: (number) => `(${number})`,
    citation: (source) => `[${source}]`,
    table: 'the table',
  })
  const texts = Object.fromEntries(
    sections.map(({ title, paragraphs }) => [
      title,
      paragraphs.map(({ heading = '', prose }) => `${heading}: ${set(prose)}`).join('\n'),
    ]),
  )
  const { 'Methods compared': methods, ...rest } = texts
  return {
    text: Object.values(texts).join('\n'),
    model: Object.values(rest).join('\n'),
    methods,
    rows: parameterTable(studies).rows,
  }
}

/** A project in which each run has a figure. */
export const contentsOfRuns = (runs, view = {}) => ({
  name: 'Paper',
  notes: '',
  cautions: [],
  leftOut: [],
  runs: runs.map((results, at) => ({ id: String(at), results, versions })),
  figures: runs.map((run, at) => ({ name: run.name, notes: '', ids: [String(at)], runs: [run], view })),
  comparisons: [],
})

export const lacksTex = () => spawnSync('kpsewhich', ['IEEEtran.cls', 'pgfplots.sty']).status !== 0

/** The log of one pass of pdfLaTeX. */
export function compiled(files, folder, main = 'report.tex') {
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes)
  return execFileSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', main], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1e8,
  })
}
