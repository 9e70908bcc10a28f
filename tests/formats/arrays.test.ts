import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeMat } from '../../src/formats/mat/write.ts'
import { writeNpz } from '../../src/formats/numpy.ts'
import { readVariables } from '../../src/formats/read.ts'
import { arrayOf, contentsOf, entryOfF, F, fixture, PUBLIC_FILES, PYTHON, pythonHas } from './support.ts'

const counts = { ...arrayOf([3, 4, 2], (element) => [element]), im: undefined }
const trial = (at) => arrayOf([3, 4], (element, user) => entryOfF(element, user, at))

describe('files that other programs wrote', () => {
  test.each([
    'scipy-plain.mat',
    'scipy-compressed.mat',
    'octave-v6.mat',
    'octave-v7.mat',
    'octave-text.mat',
    'octave-zip.mat',
    'h5py-v73.mat',
  ])('%s gives every array, inside structs and cells too', async (name) => {
    expect(await contentsOf(fixture(name))).toEqual({
      F,
      single: F,
      counts,
      'sim.links.F': F,
      'cells{:}': F,
      'cells{1}': trial(0),
      'cells{2}': trial(1),
      'runs(:).F': F,
      'runs(1).F': trial(0),
      'runs(2).F': trial(1),
      sparse: arrayOf([3, 4], (element, user) => (element === 1 ? [0, 0] : entryOfF(element, user, 0))),
    })
  })

  test('Octave’s HDF5 files have the shapes that Octave shows, and keep the names that stored studies use', async () => {
    const { single, ...expected } = await contentsOf(fixture('octave-v7.mat'))
    expect(await contentsOf(fixture('octave-hdf5.mat'))).toEqual(expected)
    const variables = await readVariables('file', fixture('octave-hdf5.mat'))
    expect(variables.find(({ name }) => name === 'F.value')).toMatchObject({
      hidden: true,
      shape: single.shape.toReversed(),
    })
  })

  test.each(['\n', '\r\n'])('Octave’s text passes over what is no array, whatever it holds (%j)', async (newline) => {
    const text = fixture('octave-kinds.mat').toString().replaceAll('\n', newline)
    const array = (shape, re, im) => ({ shape, order: 'row', re, ...(im && { im }) })
    expect(await contentsOf(text)).toEqual({
      diagonal: array([2, 2], [0, 0, 0, 2], [1, 0, 0, 0]),
      empty: array([0, 0], []),
      flags: array([1, 2], [1, 0]),
      gaps: array([1, 3], [NaN, NaN, -Infinity]),
      'holder.last': array([1, 1], [1], [2]),
    })
  })

  test.each([
    ['version https://git-lfs.github.com/spec/v1\noid sha256:abab\nsize 1408502\n', 'is a Git LFS pointer'],
    ['\n\n\n<!DOCTYPE html>\n<html lang="en">1,2\n3,4', 'is a web page'],
    ['Octave-1-L\0\0', 'is in Octave’s binary format'],
  ])('what is no data is named for what it is (%#)', async (text, message) => {
    await expect(contentsOf(text, 'q.mat')).rejects.toThrow(`q.mat: ${message}`)
  })

  test.each(['numpy-plain.npz', 'numpy-compressed.npz'])('%s gives every numeric array', async (name) => {
    expect(await contentsOf(fixture(name))).toEqual({ F, single: F, counts })
  })

  test.each([
    'scipy-big-endian.mat',
    'numpy-c.npy',
    'numpy-fortran.npy',
    'numpy-big-endian.npy',
    'numpy-savetxt.txt',
    'h5py-plain.h5',
    'table.csv',
    'table.xlsx',
  ])('%s gives the channel', async (name) => {
    expect(Object.values(await contentsOf(fixture(name)))).toEqual([F])
  })

  test.each([
    'scipy-plain.mat',
    'octave-v7.mat',
    'octave-text.mat',
    'h5py-v73.mat',
    'numpy-c.npy',
    'numpy-compressed.npz',
    'table.xlsx',
  ])('%s is refused by name when it is cut short', async (name) => {
    const bytes = fixture(name)
    await expect(contentsOf(bytes.subarray(0, -30), name)).rejects.toThrow(new RegExp(`^${name}: .*cut short`))
  })

  test('a changed bit in an archive is noticed, and the variable is named', async () => {
    const bytes = fixture('numpy-plain.npz')
    bytes[300] ^= 1
    await expect(contentsOf(bytes, 'f.npz')).rejects.toThrow('f.npz, variable F: is damaged: F.npy fails its checksum')
  })

  test.each([
    ['', 'is empty'],
    ['# Created by Octave 9.4.0\n# name: F\n', 'is damaged'],
    ['Octave-1-L\0\0', 'Use save -v7'],
    [Buffer.alloc(64), 'is not a MAT, NPY, NPZ, CSV or XLSX file'],
    [writeMat({ note: 'only text' }), 'holds no array of numbers'],
  ])('what is no channel file is refused (%#)', async (bytes, message) => {
    await expect(contentsOf(bytes)).rejects.toThrow(message)
  })
})

describe('files that we write', () => {
  const variables = { F, label: 'ω 😀', sim: { fields: { noise: 0.5, list: ['a', 2] } } }

  test('read back as they were, and have the same bytes each time', async () => {
    const one = (value) => ({ shape: [1, 1], order: 'row', re: [value] })
    expect(await contentsOf(writeMat(variables))).toEqual({ F, 'sim.noise': one(0.5), 'sim.list{2}': one(2) })
    expect(await contentsOf(writeNpz({ F, label: 'text' }))).toEqual({ F })
    expect(writeMat(variables)).toEqual(writeMat(variables))
    expect(writeNpz({ F })).toEqual(writeNpz({ F }))
  })

  test.skipIf(!pythonHas('scipy'))('open in SciPy and NumPy (needs SciPy)', () => {
    const folder = mkdtempSync(join(tmpdir(), 'starris-'))
    writeFileSync(join(folder, 'a.mat'), writeMat(variables))
    writeFileSync(join(folder, 'a.npz'), writeNpz({ F, label: variables.label }))
    const script = `import numpy, scipy.io
for a in scipy.io.loadmat('a.mat', squeeze_me=True), numpy.load('a.npz'): print(a['F'][2, 1, 0], ascii(str(a['label'])))`
    const { stdout } = spawnSync(PYTHON, ['-c', script], { cwd: folder, encoding: 'utf8' })
    rmSync(folder, { recursive: true })
    expect(stdout).toBe(String.raw`(1.625-1.25j) '\u03c9 \U0001f600'`.concat('\n').repeat(2))
  })
})

test.skipIf(!existsSync(PUBLIC_FILES) || !pythonHas('scipy, h5py'))(
  'published files give exactly what SciPy or h5py gives (needs them, and the files)',
  async () => {
    const names = readdirSync(PUBLIC_FILES).filter((name) => name.endsWith('.mat'))
    expect(names.length).toBeGreaterThan(0)
    for (const name of names) {
      const path = join(PUBLIC_FILES, name)
      const oracle = spawnSync(PYTHON, [join(import.meta.dirname, 'oracle.py'), path], { maxBuffer: Infinity })
      const ours = Object.entries(await contentsOf(readFileSync(path))).filter(([each]) => !each.includes(':'))
      expect(Object.fromEntries(ours), name).toEqual(JSON.parse(String(oracle.stdout)))
    }
  },
)
