import { counted } from '../../model/limits.ts'
import { sum } from '../../model/units.ts'
import { keyOfValues } from '../../study/plan.ts'
import type { Searched } from '../../study/questions/answers.ts'
import { isPlateau, type Finding, type Probe } from '../../study/questions/probe.ts'
import { savingOf, type Saving } from '../../study/questions/saving.ts'
import { askedRanges, NUMERIC, soughtNames, type Find } from '../../study/questions/schema.ts'
import { askedMeasure } from '../../study/questions/search.ts'
import type { Study } from '../../study/schema.ts'
import { tallyOf } from '../../study/statistics/tally.ts'
import { inUnit } from '../../study/typed-quantity.ts'
import type { View } from '../../study/view.ts'
import { heavyTailNote, leftOutNote } from '../caveats.ts'
import { meanText, measureText } from '../readout.ts'
import { oneLine, withUnit } from '../words.ts'
import { goalText, listed, nameText, Phrases, withArticle } from './phrases.ts'

export const UNKNOWN_POWER =
  'Some trials have no solution and need an unknown power. A larger transmit power would settle that.'

/** Says what the searches of one study have found. */
export class FindSentences {
  private readonly find: Find
  private readonly asking: Study & { find: Find }
  private readonly phrases: Phrases
  private readonly powerUnit: View['powerUnit']

  constructor(study: Study, find: Find, powerUnit: View['powerUnit']) {
    this.find = find
    this.asking = { ...study, find }
    this.phrases = new Phrases(study, powerUnit)
    this.powerUnit = powerUnit
  }

  answer({ label, values, probes, finding }: Searched): string[] {
    if (!finding) return []
    const failed = sum(probes.map(({ cell }) => tallyOf(cell).failed))
    const sentences = [
      `${this.phrases.subject(label, values)} ${this.find.best ? this.peak(finding, probes) : this.threshold(finding, probes)}`,
      ...(finding.undecided ? [UNKNOWN_POWER] : []),
      ...heavyTailNote(
        probes.map(({ cell }) => cell),
        askedMeasure(this.asking),
        'this answer and its interval',
      ),
      ...leftOutNote(
        probes.map(({ cell }) => cell),
        askedMeasure(this.asking),
      ),
      ...(failed > 0 ? [`${counted(failed)} of its solves failed, which may have moved this.`] : []),
    ]
    return [sentences.join(' ')]
  }

  /** One search against another. Nothing unless both found a value, with an interval inside the range. */
  saving(searches: [Searched, Searched], paired: boolean): string[] {
    const [name] = soughtNames(this.find)
    const [{ unit, inDbm }, { step = 0 }] = [this.phrases.dimension(name), NUMERIC[name]]
    const scale = (value: number): number => inUnit(NUMERIC[name], value, unit)
    const savingFor = ([one, other]: Searched[]): Saving | undefined =>
      savingOf([one.finding, other.finding], { paired, step, scale })
    // The sentence is about the one that does better.
    const isAhead = (savingFor(searches)?.difference ?? 0) * (this.find.least ? -1 : 1) >= 0
    const [better, worse] = isAhead ? searches : searches.toReversed()
    const saving = savingFor(this.find.least ? [worse, better] : [better, worse])
    if (!saving) return []
    const brief = (value: number): string => String(step ? value : Number(value.toPrecision(3))).replace('-', '−')
    const amount = (value: number): string => withUnit(brief(value), inDbm ? 'dB' : unit)
    const [verb, counts, sizes] = this.find.least ? ['needs', 'fewer', 'lower'] : ['allows', 'more', 'greater']
    // A name that ends in a number, as that of a set does, would run into the amount.
    const link = /\d$/.test(nameText(name)) ? ' that is' : ''
    const gain = step
      ? `${saving.difference} ${counts} ${nameText(name)}`
      : `${withArticle(nameText(name))}${link} ${amount(saving.difference)} ${sizes}`
    const interval = `${paired ? 'paired ' : ''}95% interval: ${brief(saving.low)} to ${amount(saving.high)}`
    const caveat = saving.low > 0 ? '' : ', so the two cannot be told apart'
    const subject = this.phrases.subject(better.label, better.values)
    return [`${subject} ${verb} ${gain} than “${oneLine(worse.label)}” (${interval}${caveat}).`]
  }

  private place({ at }: Probe, bound?: string): string {
    return listed(soughtNames(this.find).map((name, axis) => this.phrases.amount(name, at[axis], bound)))
  }

  private reading(probe: Probe): string {
    return `${meanText(probe.mean, { ...askedMeasure(this.asking), powerUnit: this.powerUnit })} at ${this.place(probe)}`
  }

  private range(): string {
    const spans = askedRanges({ find: this.find }).map(
      ([name, ends]) => `${nameText(name)}${/\d$/.test(nameText(name)) ? ':' : ''} ${this.phrases.span(name, ends)}`,
    )
    return `the range (${spans.join(', ')})`
  }

  private interval({ low = [], high = [], open }: Finding): string {
    const spans = soughtNames(this.find).map((name, axis) => this.phrases.span(name, [low[axis], high[axis]]))
    return `(95% interval: ${spans.join(', by ')}${open?.low || open?.high ? ', or beyond the range' : ''})`
  }

  private threshold(finding: Finding, probes: Probe[]): string {
    const { status, probe, evidence: [shown] = [] } = finding
    const [goal, measure] = [goalText(this.asking, this.powerUnit), measureText(askedMeasure(this.asking))]
    if (status === 'ambiguous')
      return `has no one answer, since its ${measure} turns round, with ${this.reading(shown)}. Ask on one side of that.`
    const nearest = shown ? ` It comes nearest with ${this.reading(shown)}.` : ''
    if (!probe) return `never has ${goal} in ${this.range()}.${nearest}`
    const caveat = finding.low?.[0] === finding.high?.[0] ? '' : ', though more trials could change that'
    if (status === 'always') return `has ${goal} throughout ${this.range()}${caveat}.`
    if (probe === probes.at(this.find.least ? 0 : -1)) {
      const other = this.find.least ? 'greatest' : 'least'
      return `has ${goal} at the very end of the range, ${this.place(probe)}, and loses it further in. Ask for the ${other} value to see where.`
    }
    return this.find.least
      ? `needs ${this.place(probe, 'at least ')} for ${goal} ${this.interval(finding)}.`
      : `keeps ${goal} up to ${this.place(probe)} ${this.interval(finding)}.`
  }

  private peak(finding: Finding, probes: Probe[]): string {
    const { status, probe, evidence = [] } = finding
    const measure = measureText(askedMeasure(this.asking))
    if (status === 'always') return `has the same ${measure} throughout ${this.range()}.`
    if (status === 'ambiguous') {
      const peaks = evidence.map((peak) => this.reading(peak))
      return `has ${peaks.length} separate peaks: its ${measure} is ${peaks.join(', and ')}. Narrow the range to one of them.`
    }
    if (!probe) return `has too few solved trials for a best ${measure} in ${this.range()}.`
    if (
      isPlateau(
        probe.mean,
        probes.map(({ mean }) => mean),
      )
    )
      return `has no one best ${measure}: it is ${this.reading(probe)}, and the same at other points.`
    const atEnd = askedRanges({ find: this.find }).some(([, ends], axis) => ends.includes(probe.at[axis]))
    const beyond = atEnd ? ' That is an end of the range, so it may be better beyond.' : ''
    return `has its best ${measure}, ${this.reading(probe).replace(' at ', ', at ')} ${this.interval(finding)}.${beyond}`
  }
}

/** Each method beside the first, at each point of the sweep. */
export function againstFirst(searches: Searched[]): [Searched, Searched][] {
  const groups = Map.groupBy(searches, ({ values }) => keyOfValues(values))
  return [...groups.values()].flatMap(([first, ...others]) =>
    others.map((other): [Searched, Searched] => [other, first]),
  )
}
