import { expect, test } from './support/fixtures.ts'
import { controlsOf, studyFile } from './support/screens.ts'

const NEAR = {
  trials: 2,
  scenario: {
    ...{ elements: 512, lineOfSight: 'linear', pathLoss: 'free-space', carrierHz: 1e10, minRate: 0, antennas: 2 },
    ...{ layout: 'fixed', positions: [[53, 1]], apRicianDb: 20, userRicianDb: 20 },
  },
  methods: [{ scheme: 'oma' }],
}

test('the caution about plane waves switches to spherical ones', async ({ app }) => {
  const { button, select, text, panel } = controlsOf(app)
  await app.upload([studyFile(app, NEAR)], () => button('Open a file…').click())
  await expect(text(/Plane waves make a user’s gain/)).toBeVisible()
  await button('Coverage map').click()
  await expect(panel('Live preview').locator('[aria-busy=false]')).toBeVisible()
  await button('Use spherical waves').click()
  await expect(text(/Plane waves make/)).toHaveCount(0)
  await app.page.locator('summary', { hasText: 'Propagation' }).click()
  await expect(select('Wavefront')).toHaveValue('spherical')
  await expect(panel('Live preview').locator('[aria-busy=false]')).toBeVisible()
  await expect(app.page.getByRole('img', { name: /^Coverage map/ })).toBeVisible()
})
