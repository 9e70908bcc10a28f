import { expect, test } from 'vitest'
import { reportFiles } from '../../src/formats/report/index.ts'
import { compiled, contentsOfRuns, lacksTex, runOf } from '../formats/report/support.ts'
import { scratch } from '../lab/support.ts'

test.for(['column', 'page'])(
  'a report of 100 figures as wide as a %s compiles',
  { timeout: 600_000 },
  async (width, { skip }) => {
    skip(lacksTex(), 'needs pdfLaTeX, IEEEtran and pgfplots')
    const study = { sweep: { elements: '10:10:50' }, methods: [{}, { scheme: 'oma' }, { surface: 'conventional' }] }
    const runs = Array.from({ length: 100 }, (_, at) =>
      runOf({ ...study, name: `Study ${at + 1}`, scenario: { radiusM: 1 + at } }),
    )
    // Those with no result have no findings, so nothing stands between their figures.
    const pending = runs.map((run, at) => (at < 90 ? run : runOf(study, () => undefined)))
    const log = compiled(await reportFiles(contentsOfRuns(pending, { width })), scratch())
    expect(log.replaceAll('\n', '')).toMatch(/figure-100\.tex.*Output written on report\.pdf/)
    expect(log).not.toMatch(/Float too large|Overfull \\vbox/)
  },
)
