import type { Span } from '../../charts/text.ts'
import { oneLine } from '../../sentences/words.ts'
import { spanTypesetter } from '../export/tex-text.ts'
import { proseOf, type Draft } from './draft.ts'
import { Glyphs } from './glyphs.ts'
import { NEXT_ROW, proseSetter } from './prose.ts'
import { citationKey, referenceText } from './references.ts'
import { texOfTable } from './tables.ts'

/** By which a report is known in a folder that has no list of what was written there. */
export const REPORT_MARK = '% Written by STAR-RIS Workbench. Writing the report again replaces this file'

const PREAMBLE = String.raw`\IfFileExists{IEEEtran.cls}{\documentclass[journal]{IEEEtran}}{%
\documentclass[twocolumn]{article}\textwidth=516pt \columnsep=12pt \oddsidemargin=-0.33in}
\usepackage{pgfplots}
\pgfplotsset{compat=1.16}
\extrafloats{1000}
\emergencystretch=2em
\raggedbottom
% A figure that stays in its place, so that its findings follow it.
\makeatletter
\newenvironment{placedfigure}{\par\penalty0\bigskip\noindent\begin{minipage}{\linewidth}\def\@captype{figure}}{\end{minipage}\par\nopagebreak\bigskip}
\makeatother`

const FITTED = String.raw`% Shrinks a typed formula that is still too wide for its column.
\providecommand{\starrisfitted}[1]{\sbox0{$\displaystyle #1$}\ifdim\wd0>0.87\linewidth
\ifdefined\resizebox\resizebox{0.87\linewidth}{!}{\usebox0}\else\usebox0\fi\else\usebox0\fi}`

const PARAMETERS = 'tab:parameters'

/** TeX holds every float that it has not yet placed, and gives up when they fill too many pages in a row. */
const MOST_WAITING = 6

/** More than this under a wide figure would not fit its page, and goes into the text. */
const MOST_IN_FLOAT = 3000

type Text = (words: string) => string

/** The model and the methods. They need no package, so that any paper can take them in. */
function methodTex({ sections }: Draft, text: Text): string {
  const set = proseSetter(proseOf(sections), {
    // The spaces at its ends may part it from mathematics.
    text: (words) => `${/^\s/.test(words) ? ' ' : ''}${text(words)}${/\S\s+$/.test(words) ? ' ' : ''}`,
    math: (source) => `$${source}$`,
    equation: ({ equation, end, isTyped }, number) => {
      const spaced = equation.replaceAll(NEXT_ROW, ' \\\\\\noalign{\\vskip3pt}\n') + end
      return `\n\\begin{equation}\\label{eq:starris-${number}}\n${isTyped ? `\\starrisfitted{${spaced}}` : spaced}\n\\end{equation}\n`
    },
    reference: (number) => `(\\ref{eq:starris-${number}})`,
    citation: (source) => `\\cite{${citationKey(source)}}`,
    table: `Table~\\ref{${PARAMETERS}}`,
  })
  const blocks = sections.flatMap(({ title, paragraphs }) => [
    ...(title ? [`\\subsection{${title}}`] : []),
    ...paragraphs.map(({ heading, prose }) =>
      `${heading ? `\\textit{${text(heading)}:} ` : ''}${set(prose)}`.replace(/ +(?=\\cite|\(\\ref)/g, '~').trim(),
    ),
  ])
  return `${[FITTED, ...blocks].join('\n\n').replace(/ *\n */g, '\n')}\n`
}

function figureTex({ file, caption, findings, cautions, wide }: Draft['figures'][number], text: Text): string {
  const picture = `\\centering\\input{${file}.tex}\n\\caption[]{${text(caption)}}\\label{fig:${file}}`
  const of = `Fig.~\\ref{fig:${file}}`
  const under = [
    ...findings.map((words) => `\\textit{Findings of ${of}:} ${text(words)}\\par`),
    ...cautions.map((words) => `\\textit{Caution on ${of}:} ${text(words)}\\par`),
  ].join('\n')
  if (!wide) return `\\begin{placedfigure}${picture}\n\\end{placedfigure}\n${under}\n`
  const fits = [...findings, ...cautions].join().length <= MOST_IN_FLOAT
  return `\\begin{figure*}[tp]{${picture}\\par}\\smallskip\n${fits ? under : ''}\n\\end{figure*}\n${fits ? '' : under}\n`
}

/** Has TeX place the floats that wait, after every few of them. */
function flushed(blocks: string[]): string[] {
  let waiting = 0
  return blocks.map((block) => {
    waiting += block.match(/\\begin\{(figure|table)\*?\}/g)?.length ?? 0
    if (waiting < MOST_WAITING) return block
    waiting = 0
    return `${block}\\clearpage\n`
  })
}

/** `report.tex` and the parts that it takes in, each of which a paper can take in too. */
export function texReport(draft: Draft, glyphs = new Glyphs()): Record<string, string> {
  const { name, notes, cautions, sources, parameters, figures, comparisons } = draft
  const typesetAll = spanTypesetter()
  const typeset = (spans: Span[]): string =>
    typesetAll(spans.map((span) => ({ ...span, text: glyphs.forTex(span.text) })))
  const text = (words: string): string => typeset([{ text: oneLine(words) }])
  const paragraphs = (words: string): string[] =>
    words
      .split(/\n\s*\n/)
      .filter(oneLine)
      .map((paragraph) => `\\leavevmode{}${text(paragraph)}\n`)
  const compared = comparisons.flatMap(({ name: own, notes: said, tables }, at) => {
    const outcomes = tables.find(({ title }) => title === 'Outcome')?.rows ?? []
    const bases = new Set(outcomes.map(([, , basis]) => basis))
    const others = tables.filter(({ title }) => title !== 'Outcome')
    const labels = others.map((_, table) => `tab:comparison-${at + 1}-${table + 1}`)
    const cited = [...new Set([...labels.slice(0, 1), ...labels.slice(-1)])].map((label) => `Table~\\ref{${label}}`)
    return [
      `\\subsection*{${text(own)}}`,
      ...paragraphs(said),
      ...outcomes.flatMap(([, sentence, basis]) => paragraphs(bases.size > 1 ? `${sentence} ${basis}` : sentence)),
      ...(cited.length > 0
        ? [`The numbers are in ${cited.join(' to ')}. ${bases.size === 1 ? text([...bases][0]) : ''}\n`]
        : []),
      ...others.map((table, place) => texOfTable(table, labels[place], typeset)),
    ]
  })
  const parts = { 'method.tex': methodTex(draft, text), 'parameters.tex': texOfTable(parameters, PARAMETERS, typeset) }
  const report = [
    `${REPORT_MARK}, unless you have edited it.`,
    PREAMBLE,
    '\\begin{document}',
    `\\title{${text(name)}}\\author{}\\date{}\\maketitle`,
    ...paragraphs(notes),
    ...(cautions.length > 0 ? ['\\section*{Cautions}', ...cautions.flatMap(paragraphs)] : []),
    '\\section{Model and methods}\n\\input{method.tex}\n\\input{parameters.tex}',
    `\\section{Results}\nThe results are in Fig.~\\ref{fig:figure-1}${figures.length > 1 ? ` to Fig.~\\ref{fig:figure-${figures.length}}` : ''}.\n`,
    ...flushed([...figures.map((figure) => figureTex(figure, text)), ...compared]),
    // Only now is it known what could not be set.
    ...paragraphs(glyphs.warning),
    // Written out, so that pdfLaTeX alone is enough. references.bib has the same for BibTeX.
    ...(sources.length > 0
      ? [
          '\\begin{thebibliography}{9}',
          ...sources.map((source) => `\\bibitem{${citationKey(source)}} ${text(referenceText(source))}`),
          '\\end{thebibliography}',
        ]
      : []),
    '\\end{document}\n',
  ]
  return { ...parts, 'report.tex': report.join('\n') }
}
