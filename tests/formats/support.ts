import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inOrder } from '../../src/formats/array.ts'
import { readVariables } from '../../src/formats/read.ts'
import { listed } from '../../src/formats/variable.ts'

export const FIXTURES = join(import.meta.dirname, 'fixtures')
export const fixture = (name) => readFileSync(join(FIXTURES, name))

/** Published channel files, which are not ours to hand on. Tests that need them skip where they are absent. */
export const PUBLIC_FILES = join(import.meta.dirname, '../../../shared/public-files')

export const PYTHON = process.env.PYTHON ?? 'python3'
export const pythonHas = (modules) => spawnSync(PYTHON, ['-c', `import ${modules}`]).status === 0

export function indicesOf(shape) {
  return shape.reduce((all, length) => all.flatMap((head) => Array.from({ length }, (_, at) => [...head, at])), [[]])
}

/** An array in row order, from a function of its indices that gives [re, im]. */
export function arrayOf(shape, entry) {
  const values = indicesOf(shape).map((index) => entry(...index))
  return { shape, order: 'row', re: values.map(([re]) => re), im: values.map(([, im]) => im) }
}

/** The channel that fixtures/write.py puts in every file. */
export const entryOfF = (element, user, trial) => [
  (1 + element + 10 * user + 100 * trial) / 8,
  -(element + 2 * user + 3 * trial + 1) / 4,
]
export const F = arrayOf([3, 4, 2], entryOfF)

export function plain(array) {
  const { shape, re, im } = inOrder(array, 'row')
  return { shape, order: 'row', re: Array.from(re), ...(im && { im: Array.from(im) }) }
}

/** Every variable of a file, by name. */
export async function contentsOf(bytes, name = 'file') {
  const variables = await readVariables(name, typeof bytes === 'string' ? Buffer.from(bytes) : bytes)
  return Object.fromEntries(listed(variables).map((variable) => [variable.name, plain(variable.read())]))
}
