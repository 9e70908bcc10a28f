import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseJson } from '../../src/formats/json.ts'
import { InputError } from '../../src/model/input-error.ts'

const read = (text) => parseJson(Buffer.from(text), 'study')

describe('JSON files', () => {
  const text = '{\r\n  "name": "Größe",\r\n  "trials": 5\r\n}\r\n'
  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with one', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('are read in %s', (_, bytes) => expect(parseJson(bytes, 'study')).toEqual({ name: 'Größe', trials: 5 }))

  it.each([
    ['{"scenario": {\n"powerW": NaN}}', /^scenario\.powerW: line 2: .*"NaN"\. Only finite/],
    ['{"re": [[1, 2],\n[3, 4, 5,\n-Infinity]]}', /^re\[1\]\[3\]: line 3: .*Only finite/],
    ['{"trials": 5,\n}', /^line 2: .*Remove the comma/],
    ['{"trials": 5\n"seed": 1}', /^trials: line 2: JSON needs a comma or }/],
    ['{"trials": 5 // five\n}', /no comments/],
    ["{'trials': 5}", /straight double quotes/],
    ['{"bound": True}', /^bound: line 1: .*Write true/],
    ['{"powerW": .5}', /^powerW: .*Write numbers as in 0\.5/],
    ['{"file": "C:\\data"}', /^file: .*backslash/],
    ['{"sweep": {"elements": [10, 20', /^sweep\.elements: .*cut short/],
    ['{"seed": 1,\n"seed": 2}', /^seed: line 2: is given twice/],
    ['{} {}', /end of the file/],
    ['  \n', /is empty/],
    ['['.repeat(100_000), /limit of 32 levels/],
    [`[${'[],'.repeat(300_000)}0]`, /limit of 200,000 lists/],
  ])('name the place and the cause of fault %#', (text, message) => expect(() => read(text)).toThrow(message))

  it('are read as JSON.parse reads them, and refused cleanly where it fails', () => {
    const edit = fc.tuple(fc.nat(), fc.constantFrom('', ...',:"[]{}\\0-.e \n'))
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 4 }), edit, (value, [place, character]) => {
        const text = JSON.stringify(value, null, place % 2)
        expect(read(text)).toEqual(JSON.parse(text))
        const at = place % text.length
        try {
          read(text.slice(0, at) + character + text.slice(at + 1))
        } catch (error) {
          expect(error).toBeInstanceOf(InputError)
        }
      }),
      { seed: 1, numRuns: 2000 },
    )
  })
})
