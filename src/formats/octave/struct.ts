import { collected, damaged, entriesOf, prefixed, type Variable } from '../variable.ts'

/** One field of a struct array, which Octave saves as a cell of the array's shape. */
export interface Field {
  name: string
  shape: number[]
  entries: Variable[][]
}

export function structEntries(fields: Field[]): Variable[] {
  if (fields.length === 0) return []
  const [{ shape, entries }] = fields
  if (fields.some((field) => field.entries.length !== entries.length))
    throw damaged('a struct’s fields differ in length')
  const byEntry = entries.map((_, at) => collected(fields, (field) => prefixed(`.${field.name}`, field.entries[at])))
  return entriesOf('struct', shape, byEntry)
}
