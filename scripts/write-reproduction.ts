// `npm run reproduction [-- OPTIONS]`: runs `starris reproduce`, and puts its figures and tables into the docs.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'

const PAGE = 'docs/reproduction.md'
const FOLDER = 'docs/reproduction'

const command = ['bin/starris.mjs', 'reproduce', '--out', FOLDER, ...process.argv.slice(2)]
execFileSync(process.execPath, command, { stdio: 'inherit' })

// The page holds the report's tables, each between comments that name its heading.
const sections = readFileSync(`${FOLDER}/claims.md`, 'utf8').split('\n## ')
rmSync(`${FOLDER}/claims.md`)
const page = readFileSync(PAGE, 'utf8').replace(
  /(<!-- table: (.+) -->)[^]*?(<!-- end -->)/g,
  (_, open, heading, close) => {
    const section = sections.find((text) => text.startsWith(`${heading}\n`))
    if (!section) throw new Error(`The report has no table "${heading}"`)
    return `${open}${section.slice(heading.length)}\n${close}`
  },
)

// Six digits are more than any interval supports, and let each case stand on one line.
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value)
const claims = JSON.stringify(JSON.parse(readFileSync(`${FOLDER}/claims.json`, 'utf8')), rounded)

for (const [filepath, text] of [
  [PAGE, page],
  [`${FOLDER}/claims.json`, claims],
]) {
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }))
}
