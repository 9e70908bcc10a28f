import { significant } from '../shared/format.ts'

const UNITS = ['kB', 'MB', 'GB', 'TB']

export function size(bytes: number): string {
  const rounded = Number((bytes / 1000).toPrecision(2))
  const step = Math.max(0, Math.min(UNITS.length - 1, Math.floor(Math.log10(rounded) / 3)))
  return `${significant(rounded / Number(`1e${3 * step}`), 2)} ${UNITS[step]}`
}
