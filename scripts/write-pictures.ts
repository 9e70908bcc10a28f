// `npm run pictures [-- PRESETS]`: runs each preset on a few trials, and keeps the outline of its curves for its card on Start.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { execFileSync } from 'node:child_process'
import { makeFigure } from '../src/charts/make-figure.ts'
import { Library } from '../src/lab/library/library.ts'
import { presets } from '../src/study/presets.ts'

const [TRIALS, MOST_POINTS] = [16, 30]

const FILE = 'resources/pictures.json'

const named = process.argv.slice(2)
const folder = mkdtempSync(join(tmpdir(), 'starris-pictures-'))
const pictures: Record<string, object[]> = named.length > 0 ? JSON.parse(readFileSync(FILE, 'utf8')) : {}
for (const { id, study } of presets().slice(1)) {
  if (named.length > 0 && !named.includes(id)) continue
  const input = JSON.stringify({ ...study, trials: Math.min(study.trials, TRIALS) })
  const printed = execFileSync(process.execPath, ['bin/starris.mjs', 'run', '-', '--json', '--library', folder], {
    input,
  })
  const library = new Library(folder, () => undefined)
  const { marks, x, y } = makeFigure([library.results(JSON.parse(String(printed)).id)], study.chart?.panels?.[0])
  library.close()
  const share = (value: number, { min, max, log }: typeof x): number =>
    Math.round(100 * (log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)))
  pictures[id] = marks.flatMap((mark) => {
    const lines =
      mark.mark === 'curve'
        ? [mark.points.map(({ at }) => at)]
        : mark.interval
          ? []
          : mark.shapes.map(({ corners }) => corners)
    const path = lines
      .filter(({ length }) => length > 1)
      .map(
        (line) =>
          `M${line
            .slice(0, MOST_POINTS)
            .map((at) => `${share(at[0], x)} ${100 - share(at[1], y)}`)
            .join(' ')}`,
      )
      .join('')
    return path && typeof mark.ink === 'number' ? { ink: mark.ink, path } : []
  })
}
rmSync(folder, { recursive: true })
writeFileSync(FILE, `${JSON.stringify(pictures, null, 2)}\n`)
