/** The model, the problems and the methods of all studies, with each statement made once and attributed. */
import { methodParagraphs } from './method-list.ts'
import { OUTLINE } from './outline.ts'
import { joined, type Paragraph } from './prose.ts'
import { setUpParagraphs, studiesParagraph } from './set-up.ts'
import { paragraphsOf, tagsOf, type ReportedStudy, type Statement } from './setting.ts'

export interface Section {
  /** Empty for the opening. */
  title: string
  paragraphs: Paragraph[]
}

/** Each distinct paragraph that a statement makes, with the studies for which it holds, unless that is all of them. */
function attributed(statement: Statement, studies: ReportedStudy[], ofScenario = false): Paragraph[] {
  const made = studies.flatMap((study) =>
    study.points.flatMap((settings, point) =>
      settings.flatMap((setting) => paragraphsOf(statement, setting).map((paragraph) => ({ paragraph, study, point }))),
    ),
  )
  return [...Map.groupBy(made, ({ paragraph }) => JSON.stringify(paragraph)).values()].map((same) => {
    const byStudy = Map.groupBy(same, ({ study }) => study)
    const { whole = [], part = [] } = Object.groupBy(byStudy.keys(), (study) =>
      ofScenario && new Set(byStudy.get(study)?.map(({ point }) => point)).size < study.points.length
        ? 'part'
        : 'whole',
    )
    const { paragraph } = same[0]
    if (whole.length === studies.length || !paragraph.heading) return paragraph
    const partly = part.length > 0 && `part of ${studies.length > 1 ? tagsOf(part, studies) : 'the sweep'}`
    return {
      ...paragraph,
      heading: `${paragraph.heading} (${[tagsOf(whole, studies), partly].filter(Boolean).join('; ')})`,
    }
  })
}

/** What has one heading and holds for the same studies is one paragraph. */
function merged(paragraphs: Paragraph[]): Paragraph[] {
  const distinct = new Map(paragraphs.map((paragraph) => [JSON.stringify(paragraph), paragraph]))
  return [...Map.groupBy(distinct.values(), (each) => (each.alone ? each : each.heading)).values()].map((same) => ({
    heading: same[0].heading,
    prose: joined(
      same.map(({ prose }) => prose),
      ' ',
    ),
  }))
}

export function sectionsOf(studies: ReportedStudy[]): Section[] {
  const stated = OUTLINE.map(({ title, statements, ofScenario }) => ({
    title,
    paragraphs: merged(
      [...new Set(Object.values(statements))].flatMap((each) => attributed(each, studies, ofScenario)),
    ),
  }))
  return [
    { title: '', paragraphs: studiesParagraph(studies) },
    ...stated,
    { title: 'Methods compared', paragraphs: methodParagraphs(studies) },
    { title: 'Simulation set-up', paragraphs: setUpParagraphs(studies) },
  ].filter(({ paragraphs }) => paragraphs.length > 0)
}
