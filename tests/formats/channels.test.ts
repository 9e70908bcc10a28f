import { describe, expect, test } from 'vitest'
import { loadChannels } from '../../src/formats/channels/load.ts'
import { writeMat } from '../../src/formats/mat/write.ts'
import { validated } from '../../src/model/validation.ts'
import { channelMappingSchema } from '../../src/study/channel-mapping.ts'
import { arrayOf, entryOfF, F, fixture } from './support.ts'

const entryOfG = (element, antenna, trial) => [element + 2 * antenna + 1, trial - 3]
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c]
const conjugate = ([re, im]) => [re, -im]

const VARIABLES = {
  F,
  G: arrayOf([3, 2, 2], entryOfG),
  fixed: arrayOf([1, 3], (_, element) => entryOfG(element, 0, 0)),
  long: arrayOf([3, 2, 5], entryOfG),
  D: arrayOf([2, 4], (trial, user) => [user + 1, trial + 1]),
  wide: arrayOf([2, 4, 3], (subchannel, user, element) => entryOfF(element, user, subchannel)),
  holed: { ...F, im: F.im.with(11, NaN) },
}
const FILES = {
  'a.mat': writeMat(VARIABLES),
  'table.csv': fixture('table.csv'),
  ...Object.fromEntries(
    [0, 1, 2, 3].map((user) => [
      `user${user}.mat`,
      writeMat({ G: arrayOf([1, 3, 2], (_, element, trial) => entryOfF(element, user, trial)) }),
    ]),
  ),
}
const source = (variable, ...axes) => ({ file: 'a.mat', variable, axes })
const BASE = {
  apSurface: source('G', 'element', 1, 'trial'),
  surfaceUser: source('F', 'element', 'user', 'trial'),
  sides: ['T', 'R', 'T', 'R'],
}
const NO_LINKS = { apSurface: undefined, surfaceUser: undefined }

const load = async (changes) =>
  loadChannels(validated(channelMappingSchema, { ...BASE, ...changes }), ({ file }) => FILES[file])

function expectValues(actual, shape, entry) {
  const { re, im } = arrayOf(shape, entry)
  expect([...actual.re, ...actual.im]).toEqual([...re, ...im].map((value) => expect.closeTo(value, 10)))
}

describe('a mapping', () => {
  test('gives q = conj(f)·g of the antenna picked', async () => {
    const channels = await load({})
    expect(channels).toMatchObject({ sides: BASE.sides, trials: 2, subchannels: 1, elements: 3 })
    expectValues(channels.cascaded, [2, 4, 3], (t, u, e) => times(conjugate(entryOfF(e, u, t)), entryOfG(e, 1, t)))
  })

  test('scales |q|² once, and can leave the conjugate out', async () => {
    const { cascaded } = await load({ conjugate: false, scaleDb: -20 })
    expectValues(cascaded, [2, 4, 3], (t, u, e) => times([0.1, 0], times(entryOfF(e, u, t), entryOfG(e, 1, t))))
  })

  test('takes one file a user', async () => {
    const surfaceUser = [0, 1, 2, 3].map((user) => ({ file: `user${user}.mat`, axes: [0, 'element', 'trial'] }))
    expect(await load({ surfaceUser })).toEqual(await load({}))
  })

  test('follows a table’s headers, whatever the order of its columns', async () => {
    const surfaceUser = { file: 'table.csv', axes: ['trial', 'element', 'user'] }
    expect(await load({ surfaceUser })).toEqual(await load({}))
  })

  test('shares a link with no trial axis between all trials', async () => {
    const { cascaded } = await load({ apSurface: source('fixed', 'element'), conjugate: false })
    expectValues(cascaded, [2, 4, 3], (t, u, e) => times(entryOfF(e, u, t), entryOfG(e, 0, 0)))
  })

  test('takes a cascaded channel as it is, with sub-channels and a last axis that MATLAB dropped', async () => {
    const channels = await load({ ...NO_LINKS, cascaded: source('wide', 'subchannel', 'user', 'element', 'trial') })
    expect(channels).toMatchObject({ trials: 1, subchannels: 2 })
    expectValues(channels.cascaded, [2, 4, 3], (k, u, e) => entryOfF(e, u, k))
  })

  test('gives the direct link its own scale and conjugate', async () => {
    const changes = { direct: source('D', 'trial', 'user'), scaleDb: -40, directScaleDb: 20, conjugateDirect: true }
    expectValues((await load(changes)).direct, [2, 4], (trial, user) => [10 * (user + 1), -10 * (trial + 1)])
  })
})

test.each([
  [{ apSurface: source('g', 'element') }, 'apSurface: a.mat: has no array "g". Did you mean "G"?'],
  [{ apSurface: source(undefined, 'element') }, 'a.mat: holds several variables. Name one in "variable": F, G,'],
  [{ apSurface: source('G', 'element', 'trial') }, 'a.mat, variable G: is 3 × 2 × 2, but "axes" lists 2'],
  [{ apSurface: source('G', 'element', 2, 'trial') }, 'axes[1] cannot pick 2. Use 0 to 1'],
  [{ apSurface: source('G', 0, 0, 'trial') }, 'has no axis named "element"'],
  [{ apSurface: source('G', 0, 'element', 'trial') }, 'has 3 elements, but a.mat, variable G (3 × 2 × 2) has 2'],
  [{ apSurface: source('long', 'element', 0, 'trial') }, 'has 2 trials, but a.mat, variable long (3 × 2 × 5) has 5'],
  [{ apSurface: source('long', 'element', 'trial', 'subchannel') }, 'has 5 sub-channels, but 4 users need 2'],
  [{ sides: ['T', 'R'] }, 'a.mat, variable F (3 × 4 × 2) has 4 users, but "sides" lists 2'],
  [{ surfaceUser: source('holed', 'element', 'user', 'trial') }, 'holed: holds NaN at trial 1, user 1, element 1'],
  [
    { ...NO_LINKS, cascaded: { ...BASE.surfaceUser, axis: [] } },
    'cascaded: unknown field "axis". Did you mean "axes"?',
  ],
  [{ surfaceUser: [source('F', 'element', 'users')] }, 'surfaceUser[0].axes[1]: must be "trial", "subchannel"'],
  [{ surfaceUser: [source('F', 'element')] }, 'lists 1 sources, but "sides" has 4 users'],
  [{ apSurface: source('G', 'element', 'element') }, 'names an axis twice'],
  [{ apSurface: undefined }, 'apSurface: is missing'],
  [{ cascaded: BASE.surfaceUser }, 'cannot stand beside "cascaded"'],
  [{ sides: ['T', 'R', 'T'] }, 'the count must be even'],
])('a mapping that does not fit its files is refused (%#)', async (changes, message) => {
  await expect(load(changes)).rejects.toThrow(message)
})
