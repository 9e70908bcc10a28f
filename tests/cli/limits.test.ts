import { expect, it } from 'vitest'
import { offer, OVER_LIMIT } from '../../bench/support/over-limit.ts'
import { scratch } from '../lab/support.ts'

it.each(Object.entries(OVER_LIMIT))('refuses input past the limit on %s, and names it', async (_, input) => {
  expect(await offer(input, scratch())).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(input.names),
  })
})
