import { describe, expect, it } from 'vitest'
import { bundlePieces } from '../../src/lab/bundle/export.ts'
import { importBundle } from '../../src/lab/bundle/import.ts'
import { openContext, QUICK, storedRun } from './support.ts'

function twoLibraries() {
  const [sender, receiver] = [openContext(), openContext()]
  const { id } = storedRun(sender, { ...QUICK, trials: 2 }, { notes: 'For Fig. 3', tags: ['paper', 'draft'] })
  const bundle = () => Buffer.concat([...bundlePieces(sender, [id])])
  const receive = (bytes = bundle()) => importBundle(receiver, bytes)[0].outcome
  return { sender, receiver, id, bundle, receive }
}

describe('a later bundle', () => {
  it('brings its new notes, tags and star, and keeps what was written or removed here', () => {
    const { sender, receiver, id, bundle, receive } = twoLibraries()
    const first = bundle()
    receive(first)
    sender.library.runs.annotate(id, { notes: 'For Fig. 3, left' })
    expect([receive(), receiver.run(id).notes]).toEqual(['updated', 'For Fig. 3, left'])

    receiver.library.runs.annotate(id, { notes: 'Mine', tags: ['paper', 'mine'] })
    sender.library.runs.annotate(id, { notes: 'For Fig. 3, left\nSeed 2', tags: ['draft', 'final'], starred: true })
    expect(receive()).toBe('updated')
    expect(receiver.run(id)).toMatchObject({ notes: 'Mine\nSeed 2', tags: ['paper', 'mine', 'final'], starred: true })

    const own = { notes: '', tags: [], starred: false }
    receiver.library.runs.annotate(id, own)
    expect([receive(), receive(first)]).toEqual(['present', 'present'])
    expect(receiver.run(id)).toMatchObject(own)
  })

  it('brings chart options, unless others were chosen here', () => {
    const { sender, receiver, id, receive } = twoLibraries()
    const send = (chart) => {
      sender.library.documents.put('chart', id, chart)
      return [receive(), receiver.library.documents.get('chart', id).value]
    }
    expect(send({ metric: 'fairness' })).toEqual(['added', { metric: 'fairness' }])
    expect(send({ kind: 'cdf' })).toEqual(['updated', { kind: 'cdf' }])
    receiver.library.documents.put('chart', id, { methods: [1] })
    expect(send({ metric: 'powerW' })).toEqual(['present', { methods: [1] }])
  })

  it('is refused, with nothing cut off, when the notes of both would pass their limit', () => {
    const { sender, receiver, id, receive } = twoLibraries()
    receive()
    sender.library.runs.annotate(id, { notes: 'a'.repeat(15_000) })
    receiver.library.runs.annotate(id, { notes: 'b'.repeat(15_000) })
    expect(() => receive()).toThrow(/no room.*20,000.*Shorten/)
    expect(receiver.run(id).notes).toHaveLength(15_000)
  })
})
