import { expect, test } from 'vitest'
import { studentQuantile } from '../../src/study/statistics/student.ts'

test.each([
  [1, 12.706204736174694],
  [1.37, 6.885073156641702],
  [2, 4.302652729749462],
  [4, 2.776445105197794],
  [9.5, 2.244137461492296],
  [49, 2.0095752371292392],
  [50, 2.008559112100761],
  [199, 1.9719565442517535],
  [12345.6, 1.9601561582595102],
  [999999, 1.9599663568164791],
])('at %d degrees of freedom the quantile is that of stdlib 0.2.3', (degrees, quantile) => {
  expect(studentQuantile(degrees) / quantile).toBeCloseTo(1, 12)
})
