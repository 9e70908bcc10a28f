import { afterEach, describe, expect, test, vi } from 'vitest'
import { sidesOf } from '../../src/model/geometry.ts'
import { hasEffect } from '../../src/study/effect.ts'
import { editScenario, tidyPosition } from '../../src/renderer/study/scenario-edits.ts'
import { useUndo } from '../../src/renderer/study/undo.ts'
import { parseStudy } from '../../src/study/parse.ts'

const edited = (study, fields) => parseStudy({ ...study, scenario: editScenario(study, fields) })

describe('an edit of a scenario', () => {
  const fixed = edited(parseStudy({ scenario: { users: 4, minRates: [1, 2, 3, 4] } }), { layout: 'fixed' })

  test('keeps the users that are there when more are added', () => {
    const { positions, minRates } = edited(fixed, { users: 6 }).scenario
    expect(positions).toHaveLength(6)
    expect(positions.slice(0, 4)).toEqual(fixed.scenario.positions)
    expect(minRates).toEqual([1, 2, 3, 4, 0.1, 0.1])
  })

  test('leaves fixed users where they are when the surface moves past them', () => {
    expect(sidesOf(edited(fixed, { surfaceDistanceM: 200 }).scenario)).toEqual(['R', 'R', 'R', 'R'])
  })

  test('forgets positions that a drawn layout would ignore', () => {
    expect(edited(fixed, { layout: 'disc' }).scenario.positions).toBeNull()
  })

  test('never rounds a user onto the surface', () => {
    expect([50.001, 49.999].map((x) => tidyPosition([x, 1], fixed.scenario)[0])).toEqual([50.01, 49.99])
  })
})

test('a parameter is offered when some point of the sweep uses it', () => {
  expect(hasEffect('innerRadiusM', parseStudy({}))).toBe(false)
  expect(hasEffect('innerRadiusM', parseStudy({ sweep: { layout: ['circle', 'ring'] } }))).toBe(true)
})

describe('undo', () => {
  afterEach(() => vi.useRealTimers())

  test('takes quick changes to one subject as one step, and a pause as the start of another', () => {
    vi.useFakeTimers()
    const { present, record, undo, redo, canUndo } = useUndo(0)
    record(1, 'drag')
    record(2, 'drag')
    vi.advanceTimersByTime(5000)
    record(3, 'drag')
    expect([undo, undo, redo].map((step) => (step(), present.value))).toEqual([2, 0, 2])
    record(4, 'drag')
    redo()
    expect(present.value).toBe(4)
    expect(canUndo.value).toBe(true)
  })
})
