import { expect, it } from 'vitest'
import { soak } from '../../bench/support/kills.ts'

it('a short soak loses nothing', async () => {
  const reports = await soak(['extend', 'delete', 'migration'], 6, 1)
  expect(reports.map(({ hostKills, workerKills }) => hostKills + workerKills)).toEqual([2, 2, 2])
  expect(reports.every(({ finished }) => finished > 0)).toBe(true)
})
