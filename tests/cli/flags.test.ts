import { expect, test } from 'vitest'
import { parameterOptions } from '../../src/cli/options.ts'
import { METHOD_PARAMETERS } from '../../src/model/method.ts'
import { VIEW_PARAMETERS } from '../../src/study/view.ts'

const read = (parameter, text: string): unknown => parameterOptions({ flag: parameter })[0].parseArg?.(text, undefined)

test('a flag takes a number with a unit, and a bare one only as JSON writes it', () => {
  expect(read(VIEW_PARAMETERS.outageRate, '0 dB')).toBe(1)
  expect(read(METHOD_PARAMETERS.activeShare, '10%')).toBe(0.1)
  expect(read(VIEW_PARAMETERS.outageRate, '1.500')).toBe(1.5)
  expect(() => read(VIEW_PARAMETERS.outageRate, '1,5')).toThrow('It must be')
  expect(() => read(METHOD_PARAMETERS.activeShare, '200%')).toThrow('but is 2')
})
