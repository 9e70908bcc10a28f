// "16 to 64" names the ends of a sweep, but not the values between them.
import { tidied } from './typed-quantity.ts'

const NUMBER = String.raw`(-?\d+(?:\.\d+)?) ?([\p{L}%/]*?)`
const SPAN = new RegExp(
  String.raw`^(?:from )?${NUMBER} ?(?:to|\.{2,3}|-) ?${NUMBER}(?:,? (?:by|step|in steps of) ${NUMBER})?$`,
  'iu',
)
/** Numbers of steps, the likeliest first. */
const STEP_COUNTS = [4, 6, 5, 3, 8, 10, 2, 7, 9, 1]
const MOST_DOUBLINGS = 12

/** The lists and ranges that a span may stand for, the likeliest first. Only one, if it names its step. */
export function spanMeanings(text: string): { texts: string[]; stepped: boolean } | undefined {
  const [matched, from, firstUnit, to, lastUnit, by] = SPAN.exec(text) ?? []
  // The minus of 1e-3 is no dash.
  if (!matched || /^e$/i.test(firstUnit) || (firstUnit && lastUnit && firstUnit !== lastUnit)) return undefined
  const [first, last] = [Number(from), Number(to)]
  const unit = lastUnit || firstUnit
  const withUnit = (amounts: string): string => `${amounts} ${unit}`.trim()
  if (by) return { texts: [withUnit(`${first}:${by}:${last}`)], stepped: true }

  const steps = STEP_COUNTS.map((count) => tidied((last - first) / count))
  const round = steps.filter((step) => step === Number(step.toPrecision(2)))
  const doubled = [first]
  while (doubled.length <= MOST_DOUBLINGS && doubled[0] < last) doubled.unshift(2 * doubled[0])
  const doubles = doubled.length > 2 && doubled[0] === last && !/^db/i.test(unit)
  const lists = [...(doubles ? [doubled.reverse().join(', ')] : []), ...round.map((step) => `${first}:${step}:${last}`)]
  return { texts: [...lists, `${first}, ${last}`].map(withUnit), stepped: false }
}
