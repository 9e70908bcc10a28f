import { svgOf } from '../../charts/layout/svg.ts'
import { proseOf, type Draft } from './draft.ts'
import { MATH_STYLE, mathmlOf } from './mathml.ts'
import { proseSetter } from './prose.ts'
import { referenceText } from './references.ts'
import { csvOfTables, htmlOfTable, htmlText } from './tables.ts'

const STYLE = `body { max-width: 52em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 system-ui, sans-serif; color: #1b2230; background: #fff; overflow-wrap: anywhere }
figure { margin: 2em 0 0.5em } svg { width: min(100%, 30em); height: auto } .wide svg { width: 100% }
figcaption, .note, table { font-size: 14px } .notes { white-space: pre-wrap }
table { margin: 1em 0; border-collapse: collapse; overflow-wrap: normal } caption { text-align: left; font-weight: 600 }
th, td { padding: 2px 8px; border-bottom: 1px solid #dde1e8; text-align: left } .number { text-align: right }
.equation { display: flex; align-items: center; gap: 1em; margin: 0.6em 0 } .formula { flex: 1; overflow: auto hidden; padding: 0.3em 0 }
${MATH_STYLE}`

/** The whole report as one page, with no script and nothing to fetch. */
export function htmlReport({
  name,
  notes,
  cautions,
  sections,
  sources,
  parameters,
  figures,
  comparisons,
}: Draft): string {
  const paragraph = (words: string): string => (words ? `<p class="notes">${htmlText(words)}</p>` : '')
  const labelled = (label: string, words: string): string => `<p><i>${label}:</i> ${htmlText(words)}</p>`
  const set = proseSetter(proseOf(sections), {
    text: htmlText,
    math: mathmlOf,
    equation: ({ equation, end }, number) =>
      `<span class="equation" id="equation-${number}"><span class="formula">${mathmlOf(equation + end, true)}</span><span>(${number})</span></span>`,
    reference: (number) => `<a href="#equation-${number}">(${number})</a>`,
    citation: (source) => `[${sources.indexOf(source) + 1}]`,
    table: 'Table I',
  })
  const download = (file: string, content: string): string =>
    `<a download="${file}" href="data:application/octet-stream;base64,${Buffer.from(content).toString('base64')}">${file}</a>`
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${htmlText(name)}</title><style>${STYLE}</style><h1>${htmlText(name)}</h1>${paragraph(notes)}`,
    ...(cautions.length > 0 ? ['<h2>Cautions</h2>', ...cautions.map(paragraph)] : []),
    ...sections.flatMap(({ title, paragraphs }) => [
      ...(title ? [`<h2>${title}</h2>`] : []),
      ...paragraphs.map(
        ({ heading, prose }) => `<p>${heading ? `<i>${htmlText(heading)}:</i> ` : ''}${set(prose)}</p>`,
      ),
    ]),
    htmlOfTable({ ...parameters, title: `Table I. ${parameters.title}` }, mathmlOf),
    '<h2>Results</h2>',
    ...figures.flatMap(({ file, caption, findings, cautions: own, scene, wide, provenance, values }, at) => [
      `<figure${wide ? ' class="wide"' : ''}>${svgOf(scene, '')}<figcaption>Fig. ${at + 1}. ${htmlText(caption)}</figcaption></figure>`,
      ...findings.map((words) => labelled('Findings', words)),
      ...own.map((words) => labelled('Caution', words)),
      `<details><summary>Its values and its study</summary>${values.map((table) => htmlOfTable(table)).join('')}`,
      `<p>${download(`${file}.csv`, csvOfTables(values))} ${download(`${file}.study.json`, provenance)}</p></details>`,
    ]),
    ...comparisons.map(
      (each) =>
        `<h2>${htmlText(each.name)}</h2>${paragraph(each.notes)}${each.tables.map((table) => htmlOfTable(table)).join('')}`,
    ),
    `<h2>References</h2><ol>${sources.map((source) => `<li>${htmlText(referenceText(source))}</li>`).join('')}</ol></html>\n`,
  ].join('\n')
}
