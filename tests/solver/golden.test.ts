import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { METHOD_PARAMETERS, resolveMethod } from '../../src/model/method.ts'
import { conditionsOf } from '../../src/solver/support.ts'
import { methodVersion } from '../../src/solver/versions.ts'
import { METHODS, nameOf } from './methods.ts'
import { draw, range, solve } from './support.ts'

/** What a run stores and shows of an answer. Fields that only describe it further may be added freely. */
const RESULT_FIELDS = [
  ...['status', 'sumRate', 'rates', 'powerW', 'timeShare', 'transmitShare', 'vt', 'vr', 'beams', 'commonBeams'],
  ...['trace', 'bound', 'relaxedRate', 'recoveredRate', 'fallbacks'],
]

function hashOf([options, scenario]) {
  const hash = createHash('sha256')
  for (const trial of range(3)) {
    const solution = solve(draw({ elements: 10, ...scenario }, trial), options)
    expect(solution.stop, nameOf([options, scenario])).toBeDefined()
    hash.update(JSON.stringify([solution.groups ?? solution.pairs, ...RESULT_FIELDS.map((field) => solution[field])]))
  }
  return hash.digest('hex').slice(0, 16)
}

// A line that changes here changes stored results. Add a revision to src/solver/versions.ts, so that the line's version
// changes with its hash, and only then update the file.
test('each method’s bits are those of its version', async () => {
  const lines = METHODS.map(
    (entry) =>
      `${methodVersion(resolveMethod(entry[0]), conditionsOf(draw(entry[1] ?? {})))} ${hashOf(entry)} ${nameOf(entry)}\n`,
  )
  await expect(lines.join('')).toMatchFileSnapshot('fixtures/golden.txt')
})

test('the hashes cover every choice of every option', () => {
  const methods = METHODS.map(([options]) => resolveMethod(options))
  // A user's program has a fingerprint in place of a hash.
  for (const [name, parameter] of Object.entries(METHOD_PARAMETERS).filter(([, { kind }]) => kind !== 'own')) {
    const used = new Set([...methods.map((method) => method[name]), ...(name === 'method' ? ['program'] : [])])
    if (parameter.kind === 'choice') expect([...used].sort(), name).toEqual(Object.keys(parameter.choices).sort())
    else expect(used.size, name).toBeGreaterThan(1)
  }
})
