import { describe, expect, test } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { numberIn } from '../../src/formats/table/cells.ts'
import { editedSheet } from './over-limit.ts'
import { contentsOf, entryOfF, F, fixture, indicesOf } from './support.ts'

const CLEAN = fixture('table.csv').toString()
const [HEADER, ...ROWS] = CLEAN.trim().split('\n')
const lines = (...rows) => rows.flat().join('\n')
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',')

function table(header, cells) {
  const rows = indicesOf(F.shape).map((index) => [...index, ...cells(...entryOfF(...index))].join(','))
  return lines(`element,user,trial,${header}`, rows)
}

describe('a table as people save it reads the same as a clean one', () => {
  test.each(
    Object.entries({
      'semicolons and decimal commas': european,
      'quoted decimal commas': european.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      tabs: CLEAN.replaceAll(',', '\t'),
      'tabs and decimal commas': european.replaceAll(';', '\t'),
      'spaces round the cells': CLEAN.replaceAll(',', ' , '),
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(`Kanäle\n${CLEAN}`, 'latin1'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      'CRLF and quotes': CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n'),
      'the doubled CR of Python on Windows': CLEAN.replaceAll('\n', '\r\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'a title': lines('sep=,', 'Channels, second campaign', 'Trials,2', '', CLEAN),
      'empty rows': lines(HEADER, '', ',,,,', ROWS.join('\n\n')),
      'empty columns': CLEAN.replace(/^.+$/gm, ',$&,,'),
      'a row of units': lines(HEADER, '-,-,-,V,V', ROWS),
      'upper case': CLEAN.toUpperCase(),
      'indices from 1': CLEAN.replace(/^(\d),(\d),(\d)/gm, (_, e, u, t) => [+e + 1, +u + 1, +t + 1].join()),
      'rows in any order': lines(HEADER, ROWS.toReversed()),
      'a total, a note and a repeated header': lines(HEADER, ROWS.toSpliced(9, 0, HEADER), 'Total,,,3.5,1', 'The end'),
      'the row labels of pandas': lines(
        `,${HEADER}`,
        ROWS.map((row, at) => `${at},${row}`),
      ),
      'numbered rows': lines(
        `id,${HEADER}`,
        ROWS.map((row, at) => `${at + 1},${row}`),
      ),
      'columns of remarks': table('re,im,side,distance', (re, im) => [re, im, 'T', 12.5]),
      'a side that follows from the user': table('re,im,is_transmit', (re, im) => [re, im, 0]).replace(
        /^(\d,(\d),.*,)\d$/gm,
        (_, row, user) => row + (user >> 1),
      ),
      'I and Q': table('I,Q', (re, im) => [re, im]),
      'in-phase and quadrature': table('In-phase,Quadrature', (re, im) => [re, im]),
      'parts run together with their name': table('HREAL,HIMAG', (re, im) => [re, im]),
      'the nameless column of a pandas series': table('0', (re, im) => [`(${re}${im}j)`]),
      'indices written as complex numbers': table('h', (re, im) => [`${re}${im}j`]).replace(/(\d),/g, '($1+0j),'),
      'an index that is given only when it changes': CLEAN.replace(/^\d,(?!0,0)/gm, ','),
      'true minus signs': CLEAN.replaceAll('-', '−'),
      'named parts': table('Im(h),Re(h)', (re, im) => [im, re]),
      'MATLAB’s complex numbers': table('h', (re, im) => [`${re} - ${-im}i`]),
      'Python’s complex numbers': table('h', (re, im) => [`(${re}${im}j)`]),
    }),
  )('%s', async (_, text) => {
    expect(Object.values(await contentsOf(text))).toEqual([F])
  })

  test.each([
    ['magnitude,phase', (size, angle) => [size, angle]],
    ['abs,angle (°)', (size, angle) => [size, (angle * 180) / Math.PI]],
    ['magnitude,phase\n,,,,deg', (size, angle) => [size, (angle * 180) / Math.PI]],
    ...['MagdB,PhaseDeg', 'MAGDB,PHASEDEG', 'gain_db,phase_deg'].map((header) => [
      header,
      (size, angle) => [20 * Math.log10(size), (angle * 180) / Math.PI],
    ]),
    ['abs,phi', (size, angle) => [size, angle]],
    ['mag_dB,phaseDeg', (size, angle) => [20 * Math.log10(size), (angle * 180) / Math.PI]],
  ])('%s', async (header, cells) => {
    const { value } = await contentsOf(table(header, (re, im) => cells(Math.hypot(re, im), Math.atan2(im, re))))
    const near = (values) => values.map((each) => expect.closeTo(each, 12))
    expect(value).toEqual({ ...F, re: near(F.re), im: near(F.im) })
  })

  test.each([
    [(trial) => `trial${trial}`, (re, im) => `${re}${im}i`],
    [(trial) => `h_${trial + 1}`, (re, im) => `${re}${im}i`],
    [(trial) => trial, (re, im) => `(${re}${im}j)`],
    [(trial) => `re_${trial},im_${trial}`, (re, im) => [re, im]],
    [(trial) => `Re${trial},Im${trial}`, (re, im) => [re, im]],
    [(trial) => `h${trial}_real,h${trial}_imag`, (re, im) => [re, im]],
  ])('a wide table has one more axis, over its numbered columns (%#)', async (heading, cells) => {
    const rows = indicesOf([3, 4]).map((index) => [index, [0, 1].map((trial) => cells(...entryOfF(...index, trial)))])
    const text = lines(`element,user,${[0, 1].map(heading)}`, rows.map(String))
    expect(Object.values(await contentsOf(text))).toEqual([F])
  })

  test('with no index, the rows are the axis', async () => {
    const value = { shape: [2], order: 'row', re: [0.5, 1.5], im: [2, 3] }
    for (const text of ['re,im\n0.5,2\n1.5,3', ',re,im\n1,1.5,3\n0,0.5,2'])
      expect(await contentsOf(text)).toEqual({ value })
  })

  test('several channels side by side', async () => {
    const text = table('f_re,f_im,g_re,g_im', (re, im) => [re, im, im, re])
    expect(await contentsOf(text)).toEqual({ f: F, g: { ...F, re: F.im, im: F.re } })
  })

  test('a table longer than the pieces in which it is read', async () => {
    const rows = Array.from({ length: 30_000 }, (_, at) => `${at},"${at}.5",1,"two\nlines"`)
    const { value } = await contentsOf(lines('element,re,im,note', rows))
    expect(value.re).toEqual(rows.map((_, at) => at + 0.5))
  })

  test('each sheet of a workbook, with numbers stored as text', async () => {
    const data = [HEADER, ...ROWS].map((row) => row.split(','))
    const sheets = ['f', 'g'].map((sheet) => ({ sheet, data }))
    expect(await contentsOf(await writeXlsxFile(sheets).toBuffer())).toEqual({ f: F, g: F })
  })
})

test.each([
  ['1+2i', 1, 2],
  ['-1e-3-2.5E+2j', -1e-3, -250],
  ['1e+5i', 0, 1e5],
  ['1,5 + 2,5*i', 1.5, 2.5],
  ['1+-2i', 1, -2],
  ['3-i', 3, -1],
  ['1.0 - 2.0im', 1, -2],
  ['1.5*^-3 + 2*I', 1.5e-3, 2],
  ['1-j2.5e-3', 1, -2.5e-3],
  ['1 + 1i*2', 1, 2],
  ['np.complex128(1+2j)', 1, 2],
  ['0.15D-02', 1.5e-3, undefined],
  ['－０．５', -0.5, undefined],
  ['-inf', -Infinity, undefined],
])('%s is a number', (text, re, im) => {
  expect(numberIn(text)).toEqual({ re, im })
})

test.each(['i', '1 2', '(3)', '1,234.5', '0x10', '1+2', '12i3', 'j2', '3d2', 'im', '5%', '10²'])(
  '%s is not',
  (text) => {
    expect(numberIn(text)).toBeUndefined()
  },
)

test.each([
  [HEADER, 'has no rows of numbers'],
  [lines(HEADER, ROWS.toSpliced(3, 1)), 'has no row for element 0, user 1, trial 1'],
  [lines(HEADER, ROWS, ROWS[0]), 'rows 2 and 26 both give element 0, user 0, trial 0'],
  [CLEAN.replace('1.375', 'n/a'), 'column "real" has "n/a" in row 4, which is not a number'],
  ['element,re,im\n0,1,1\n#REF!,2,2\n', 'column "element" has "#REF!" in row 3'],
  ['re,im,element\n1,1,0\n#N/A,2,1\n', 'column "re" has "#N/A" in row 3'],
  [CLEAN.replace('1.375', ''), 'column "real" has no value in row 4'],
  [CLEAN.replace('1.375', '1,375'), 'row 4 has 6 cells under 5 headers'],
  [CLEAN.replace('1.375', '"1.375'), 'row 4 never ends'],
  [european.replace('1,375', '1.375'), 'has both "1.375" in row 4 and "0,125" in row 2'],
  ['element\tre\tim\n0\t1,250\t2\n', 'the comma of "1,250" in row 2 could mark decimals or thousands'],
  ['element,magnitude,phase\n0,1,90\n', 'has 90 in row 2, which could be degrees or radians'],
  ['element,magnitude,phase\n0,-60,1\n', 'If it is in decibels, name it "magnitude (dB)"'],
  ['element,real\n0,1.5\n', 'column "real" has no column with its imaginary part'],
  ['element,re,real,im\n0,1,1,1\n', 'column "real" repeats "re"'],
  ['element,re,im\n2,1,1\n', 'column "element" starts at 2'],
  ['element,re,im\n0.5,1,1\n', 'an index is a whole number'],
  [
    editedSheet((xml) => xml.replace('t="n"><v>1.375', 't="e"><v>#DIV/0!')),
    'sheet "Channels": column "real" has no value in row 6',
  ],
])('what is wrong or ambiguous is named (%#)', async (text, message) => {
  await expect(contentsOf(text)).rejects.toThrow(message)
})
