import { openPages } from './page.ts'
import { formOf } from './form.ts'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { threefry } from '../../src/model/random.ts'
import { QUESTIONS } from '../../src/renderer/question/questions.ts'
import { blankStudy, stateOf } from '../../src/renderer/study/draft-state.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { SWEEPABLE } from '../../src/study/schema.ts'

const KINDS = Object.keys(QUESTIONS)
const asStored = (state) => JSON.parse(JSON.stringify(state))

beforeEach(() => void vi.stubGlobal('document', { querySelector: () => null }))

async function openEditor() {
  const { open, ask } = openPages()
  const editor = {
    ask,
    ...(await open()),
    form: () => formOf(editor),
    write: async (path, text) => (await editor.form()).type(path, text),
    choose: async (label, value) => (await editor.form()).choose(label, value),
    sweep: async (name) => (await editor.form()).sweep(name),
    askFor: (kind) => editor.choose('Kind of question', kind),
    async restart() {
      await editor.draft.list()
      Object.assign(editor, await open())
    },
  }
  return editor
}

describe('a draft is listed and reopened, with its fault at its field,', () => {
  test('when the schema refuses it', async () => {
    const editor = await openEditor()
    editor.draft.change({ name: 'Mine' })
    await editor.write('scenario.weights', '1:200')
    await editor.restart()
    expect(await editor.names()).toEqual(['Mine'])
    expect((await editor.form()).boxAt('scenario.weights').props).toMatchObject({
      text: '1:200',
      fault: expect.stringMatching(/1 to 128 weights/),
    })
  })

  test('when an earlier release swept half a start', async () => {
    const editor = await openEditor()
    const value = { ...stateOf({ ...blankStudy(), sweep: { starts: [0.5] } }), started: true }
    await editor.ask('documents.put', { shelf: 'draft', name: 'hidden', value })
    await editor.restart()
    expect((await editor.form()).boxAt('sweep.starts').props.fault).toMatch(/whole number/)
  })

  test('when an earlier release left it a text that has no value', async () => {
    const editor = await openEditor()
    const texts = { trials: { text: 'x', label: 'Trials', doubt: { kind: 'fault', message: 'Type a number.' } } }
    const value = { study: blankStudy(), texts, started: true }
    await editor.ask('documents.put', { shelf: 'draft', name: 'unread', value })
    await editor.restart()
    expect(editor.draft.faults).toEqual([{ path: 'trials', message: 'Trials: Type a number.' }])
  })

  test('when an earlier release left it a radius in dBm, and the text of a field that has gone', async () => {
    const editor = await openEditor()
    const find = { greatest: 'radiusM', from: 1, to: 100, metric: 'sum-rate', atLeast: 8 }
    const study = { ...blankStudy(), name: 'Mine', find, displayUnits: { powerW: 'dBm', radiusM: 'dBm' } }
    const texts = {
      'find.to': { text: '50 dBm', label: 'to', unit: 'dBm' },
      'find.outageRate': { text: 'x', label: 'Outage rate', doubt: { kind: 'fault', message: 'Type a number.' } },
    }
    const value = { study, texts, aside: { positions: [], minRates: [] }, following: [], started: true }
    await editor.ask('documents.put', { shelf: 'draft', name: 'hidden', value })
    await editor.restart()
    expect(editor.draft.checked).toMatchObject({ name: 'Mine', find, displayUnits: { powerW: 'dBm' } })
    expect((await editor.form()).boxAt('find.to').props.text).toBe('100')
  })
})

describe('what the editor fills in can be run', () => {
  /** Between them, they give every parameter an effect. */
  const SCENARIOS = [
    {},
    { layout: 'ring', antennas: 2, directLink: true, lineOfSight: 'planar' },
    { layout: 'region', bandwidthHz: 1e6, pathLoss: 'umi', csiError: 0.1 },
    { layout: 'arc', receivers: [{ role: 'eavesdropper' }] },
  ]

  const METHODS = [
    [],
    [{ knowledge: 'statistical', subjectTo: ['rate >= 0'] }, { leastAmplitude: 0.5 }],
    [{ method: 'paper', scheme: 'oma' }],
    [{ activeShare: 0.1, maximise: 'sum(secrecy)' }],
  ]

  test('in a sweep of any parameter', async () => {
    const editor = await openEditor()
    const [swept, faults] = [new Set(), []]
    for (const [at, scenario] of SCENARIOS.entries()) {
      editor.draft.load(parseStudy({ scenario, methods: at === 0 ? blankStudy().methods : METHODS[at] }))
      const form = await editor.form()
      for (const name of form.optionsOf('Add a parameter to sweep').filter((name) => !swept.has(name))) {
        form.sweep(name)
        if (name in editor.draft.study.sweep) swept.add(name)
        faults.push(...editor.draft.faults)
        editor.draft.undo()
      }
    }
    expect(faults).toEqual([])
    const left = Object.keys(SWEEPABLE).filter((name) => !swept.has(name))
    const formulas = ['maximise', 'minimise', 'subjectTo']
    expect(left).toEqual(['minRates', 'weights', 'positions', 'receivers', ...formulas, 'program', 'settings'])
  })

  test.each(SCENARIOS)('in each question, and after each change to another, in %o', async (scenario) => {
    const editor = await openEditor()
    editor.draft.load({ ...blankStudy(), scenario: parseStudy({ scenario }).scenario })
    const form = await editor.form()
    for (const kinds of KINDS.flatMap((first) => KINDS.map((second) => [first, second]))) {
      for (const kind of kinds) form.choose('Kind of question', kind)
      expect(editor.draft.faults, kinds.join(', then ')).toEqual([])
      kinds.forEach(editor.draft.undo)
    }
  })

  test('in the range of any parameter that is sought', async () => {
    const editor = await openEditor()
    editor.draft.load(parseStudy({ scenario: { layout: 'ring' } }))
    await editor.askFor('least')
    const form = await editor.form()
    for (const name of form.optionsOf('Find the least')) {
      form.choose('Find the least', name)
      // Some count only for another metric or method, which is the user's next choice.
      expect(
        editor.draft.faults.filter(({ message }) => !/has no effect/.test(message)),
        name,
      ).toEqual([])
    }
  })

  test.each(KINDS)('when the least power from 10 to 50 dBm becomes the question %s', async (kind) => {
    const editor = await openEditor()
    await editor.askFor('least')
    await editor.choose('Find the least', 'powerW')
    await editor.write('find.from', '10 dBm')
    await editor.write('find.to', '50 dBm')
    await editor.askFor(kind)
    expect(editor.draft.faults).toEqual([])
    expect((await editor.form()).boxAt('find.to')?.props.text ?? '').not.toBe('50 dBm')
  })
})

describe('a question', () => {
  test.each(KINDS)('of the kind %s leaves typed sweeps and trials as they were', async (kind) => {
    const editor = await openEditor()
    const typed = {
      'sweep.elements': '8:8:16',
      'sweep.surfaceDistanceM': '40 60',
      'sweep.powerW': '20, 30 dBm',
      trials: '5e2',
    }
    for (const name of ['surfaceDistanceM', 'powerW']) await editor.sweep(name)
    for (const [path, text] of Object.entries(typed)) await editor.write(path, text)
    await editor.choose('How Transmit power steps', 'surfaceDistanceM')
    const before = editor.draft.checked

    await editor.askFor(kind)
    expect(editor.draft.checked.sweep).toMatchObject({ elements: [8, 16], powerW: [0.1, 1] })
    if (kind === 'place') expect((await editor.form()).words).toMatch(/set aside/)
    await editor.restart()
    await editor.askFor('none')
    expect(editor.draft.checked).toEqual(before)
    const form = await editor.form()
    expect(Object.keys(typed).map((path) => form.boxAt(path).props.text)).toEqual(Object.values(typed))
  })

  test('takes the fault of its field away with it', async () => {
    const editor = await openEditor()
    await editor.askFor('precision')
    await editor.choose('Add trials until the', 'outage')
    await editor.write('precision.outageRate', 'x')
    await editor.askFor('none')
    expect(editor.draft.faults).toEqual([])
  })
})

const TEXTS = [
  '',
  'x',
  '0',
  '1',
  '2',
  '4',
  '-3',
  '0.5',
  '100',
  '1:200',
  '2, 4',
  '1,500',
  '50 dBm',
  '3 dB',
  '5%',
  '1 km',
]

/** One edit by any control, with a leaning to the sweep and the question, where fields come and go. */
function editAtRandom(form, draft, pick) {
  const [boxes, selects] = [form.all('TypedBox'), form.all('SelectBox')]
  const typeIn = (some, texts = TEXTS) => some.length > 0 && form.type(pick(some).attrs['data-path'], pick(texts))
  const chooseIn = (some) => {
    const select = pick(some)
    select?.emit('update:modelValue', pick(select.props.options.filter(({ disabled }) => !disabled)).value)
  }
  const inQuestion = ({ type, parent }) => type.__name === 'QuestionSentence' || (parent && inQuestion(parent))
  const mendable = boxes.find(({ props }) => props.parseError ?? props.fault)
  const ticks = pick(form.all('ChoiceTicks'))
  pick([
    () => typeIn(boxes),
    () => typeIn(boxes.filter(({ attrs }) => !attrs['data-path'].startsWith('scenario'))),
    () => typeIn(boxes.filter(inQuestion), ['x', '1', '100', '50 dBm', '0.1 km']),
    () =>
      typeIn(
        boxes.filter(({ attrs }) => /weights|minRates|positions/.test(attrs['data-path'])),
        ['', 'x', '1:200', '-3', '3 dB'],
      ),
    () => mendable && form.type(mendable.attrs['data-path'], pick(['', '2'])),
    () => chooseIn(selects),
    () => chooseIn(selects.filter(inQuestion)),
    () =>
      form
        .all('ChoiceField')
        .find(({ props }) => props.options.some(({ value }) => value === 'outage'))
        ?.emit('update:modelValue', 'outage'),
    () => form.choose('Kind of question', pick(KINDS)),
    () => form.sweep(pick(form.optionsOf('Add a parameter to sweep'))),
    () => pick(form.all('IconButton'))?.attrs.onClick(),
    () => ticks?.emit('toggle', pick(ticks.props.ticks)),
    () => pick([draft.undo, draft.redo])(),
  ])()
}

test.each([1, 2, 3, 4])('in random walk %i, no restart loses anything, and no unseen field holds Run', async (seed) => {
  const editor = await openEditor()
  let draws = 0
  const pick = (some) => some[(threefry(seed, 0, draws++, 0)[0] >>> 0) % some.length]
  editor.draft.change({ name: 'Walk' })
  for (let step = 1; step <= 50; step++) {
    const { draft } = editor
    const form = await editor.form()
    const [first] = draft.faults
    const told = first && (draft.state.texts[first.path]?.parseError ?? first).message
    if (first && first.path !== 'methods') expect(form.words, `${first.path} at step ${step}`).toContain(told.slice(1))
    expect(draft.whenSound() === undefined).toBe(first !== undefined)

    editAtRandom(form, draft, pick)
    if (pick([true, false, false])) {
      await editor.restart()
      expect(asStored(editor.draft.state), `step ${step}`).toEqual(asStored(draft.state))
      expect(await editor.names()).toHaveLength(1)
    }
  }
})
