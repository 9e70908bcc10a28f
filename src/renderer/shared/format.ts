export const count = (value: number): string => value.toLocaleString('en')

/** "1 trial", "1,000 trials". */
export const counted = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? '' : 's'}`

/** A dash stands for a value that does not apply. */
export function significant(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–'
  const rounded = Number(value.toPrecision(digits))
  const tiny = rounded !== 0 && Math.abs(rounded) < 1e-4
  return (tiny ? rounded.toExponential() : String(rounded)).replace(/^-/, '−')
}

export const fixed = (value: number, decimals = 2): string =>
  Number.isFinite(value) ? value.toFixed(decimals).replace(/^-/, '−') : '–'

export const percent = (share: number, decimals = 0): string => `${fixed(100 * share, decimals)}%`

export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '–'
  if (seconds < 0.9995) return `${significant(1000 * seconds, seconds < 0.1 ? 2 : 3)} ms`
  if (seconds < 90) return `${Math.round(seconds)} s`
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`
  return seconds < 172_800 ? `${significant(seconds / 3600, 2)} h` : `${count(Math.round(seconds / 86_400))} days`
}

const DATE_AND_TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export const dateAndTime = (moment: string | number): string => DATE_AND_TIME.format(new Date(moment))

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** A fault's message, which is written to follow its field's name, as a sentence of its own. */
export const sentence = (text: string): string => capitalised(text) + (/[.?!]$/.test(text) ? '' : '.')
