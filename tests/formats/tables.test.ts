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
    ['mag_dB,phaseDeg', (size, angle) => [20 * Math.log10(size), (angle * 180) / Math.PI]],
  ])('%s', async (header, cells) => {
    const { value } = await contentsOf(table(header, (re, im) => cells(Math.hypot(re, im), Math.atan2(im, re))))
    const near = (values) => values.map((each) => expect.closeTo(each, 12))
    expect(value).toEqual({ ...F, re: near(F.re), im: near(F.im) })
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
  ['－０．５', -0.5, undefined],
  ['-inf', -Infinity, undefined],
])('%s is a number', (text, re, im) => {
  expect(numberIn(text)).toEqual({ re, im })
})

test.each(['i', '1 2', '(3)', '1,234.5', '0x10', '1+2', '12i3', '5%', '10²'])('%s is not', (text) => {
  expect(numberIn(text)).toBeUndefined()
})

test.each([
  [lines(ROWS), 'has no header above rows of numbers'],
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
