import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { loadChannels } from '../../src/formats/channels/load.ts'
import { arrayOf, contentsOf, fixture } from './support.ts'

describe('one 4 × 6 array, as NumPy, pandas, MATLAB and Octave save it', () => {
  const load = async (file, source = {}) => {
    const cascaded = { file, axes: ['user', 'element'], ...source }
    const channels = await loadChannels({ cascaded, sides: [...'TTRR'] }, () => fixture(`matrices/${file}`))
    return [...channels.cascaded.re, ...channels.cascaded.im]
  }

  test.each([
    ['octave-hdf5.mat'],
    ['octave-text.mat'],
    ['pandas.csv'],
    ['savetxt.csv'],
    ['writematrix.csv'],
    ['split.mat', { real: 'q_real', imaginary: 'q_imag' }],
    ['trailing.npy', { axes: ['user', 'element', 'part'] }, 12],
  ])('%s', async (file, source = {}, digits = 20) => {
    expect(await load(file, source)).toEqual((await load('truth.npy')).map((value) => expect.closeTo(value, digits)))
  })
})

const entry = (row, column) => [0.125 + row - column / 2, -0.375 + column / 4 - row]
const COMPLEX = arrayOf([3, 4], entry)
const REAL = { shape: [3, 4], order: 'row', re: COMPLEX.re }

const signed = (im, space = '') => `${space}${im < 0 ? '-' : '+'}${space}${Math.abs(im)}`
const matlab = (re, im) => `${re}${signed(im)}i`
const rowsOf = (spell = matlab) => [0, 1, 2].map((row) => [0, 1, 2, 3].map((column) => spell(...entry(row, column))))
const textOf = (rows, delimiter = ',') => rows.map((row) => row.join(delimiter)).join('\n')
const labelled = (rows, label = (at) => at) => rows.map((row, at) => [label(at), ...row])

describe.each([',', ', ', ';', '\t', ' ', '   '])('a matrix with %j between its cells', (delimiter) => {
  test.each([
    matlab,
    (re, im) => `${re}${signed(im, ' ')}i`,
    (re, im) => `${re}${signed(im, ' ')}im`,
    (re, im) => `${re.toExponential(4)} ${signed(im)}j`,
    (re, im) => ` (${re}+${im}j)`,
    (re, im) => `(${re},${im})`,
    (re, im) => `complex(${re}, ${im})`,
    (re, im) => `${re}+j*${im}`,
  ])('is read in any spelling (%#)', async (spell) => {
    expect(await contentsOf(textOf(rowsOf(spell), delimiter))).toEqual({ array: COMPLEX })
  })
})

const SHAPES = {
  'nothing else': (rows) => rows,
  'a title and a total': (rows) => [['Channels', 'second campaign'], ['Trials', 2], [], ...rows, ['Total', 1, 2, 3]],
  comments: (rows) => [['# user', 'by element'], ['% 3', 4], ...rows],
  'notes beside it': (rows) => rows.map((row) => [...row, 'checked']),
  'a margin': (rows) => labelled(rows, () => ''),
  'the labels of pandas': (rows) => [['', 0, 1, 2, 3], ...labelled(rows)],
  'only its labels of columns': (rows) => [[0, 1, 2, 3], ...rows],
  'only its labels of rows': (rows) => labelled(rows),
  'the labels of R': (rows) => [['V1', 'V2', 'V3', 'V4'], ...labelled(rows, (at) => at + 1)],
  'the labels of writetable': (rows) => [['Var1', 'Var2', 'Var3', 'Var4'], ...rows],
  'names of rows': (rows) => labelled(rows, (at) => `user${at}`),
  'names of rows and columns': (rows) => [['', 'A', 'B', 'C', 'D'], ...labelled(rows, (at) => `user${at}`)],
}

describe.each(Object.entries(SHAPES))('a matrix with %s', (_, shape) => {
  test('is one array, complex or real, in text or in a sheet', async () => {
    const [complex, real] = [shape(rowsOf()), shape(rowsOf((re) => re))]
    const sheet = await writeXlsxFile(real.map((row) => row.map((cell) => (cell === '' ? null : cell)))).toBuffer()
    const european = textOf(real, ';').replaceAll('.', ',')
    const read = await Promise.all([textOf(complex), textOf(real), european, sheet].map((file) => contentsOf(file)))
    expect(read.map(Object.values)).toEqual([[COMPLEX], [REAL], [REAL], [REAL]])
  })
})

test('whole numbers that count are values among other whole numbers', async () => {
  expect((await contentsOf('1,2,3\n2,5.5,6')).array.re).toEqual([1, 2, 3, 2, 5.5, 6])
})

test('a vector, a row of 3,000 entries and a gzip file are matrices too', async () => {
  const shapeOf = async (text) => (await contentsOf(text)).array.shape
  expect(await shapeOf('h\n1+2i\n3+4i\n')).toEqual([2, 1])
  expect(await shapeOf(',h\n0,(1+2j)\n1,(3+4j)\n')).toEqual([2, 1])
  expect(await shapeOf(textOf([new Array(3000).fill('(1.234567890123456e-07+1.234567890123456e-07j)')]))).toEqual([
    1, 3000,
  ])
  expect(await shapeOf(gzipSync(textOf(rowsOf())))).toEqual([3, 4])
})

test('each sheet is a matrix of its name, and notes are none', async () => {
  const notes = {
    sheet: 'notes',
    data: [
      ['Users', 3],
      ['Elements', 4],
    ],
  }
  const sheets = [notes, ...['re', 'im'].map((sheet) => ({ sheet, data: rowsOf((re) => re) }))]
  expect(await contentsOf(await writeXlsxFile(sheets).toBuffer())).toEqual({ re: REAL, im: REAL })
})

const spoilt = (row, cells) => textOf(rowsOf().with(row, cells))
test.each([
  [spoilt(0, ['n/a', 1.5, 1.5, 1.5]), 'column "1" has "n/a" in row 1, which is not a number'],
  [spoilt(0, Array(4).fill('1.5E 07')), 'has "1.5E 07" in row 1, which is not a number'],
  [spoilt(1, [1.5, '', 1.5, 1.5]), 'column "2" has no value in row 2'],
  [spoilt(2, [1.5, 1.5]), 'column "3" has no value in row 3'],
  [spoilt(1, [1.5, 1.5, 1.5, 1, 5]), 'row 2 has 5 cells, but most rows have 4'],
  [spoilt(1, ['n/a', 'n/a', 'n/a', 'n/a']), 'has "n/a" in row 2, which is not a number'],
  ['1.5;2,5\n1.5;2.5', 'Use one decimal mark'],
  ['(1,5);2,5\n1,5;2,5', 'has "(1,5)" in row 1'],
])('what is wrong in a matrix is named (%#)', async (text, message) => {
  await expect(contentsOf(text)).rejects.toThrow(message)
})
