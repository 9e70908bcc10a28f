import { expect, test } from './support/fixtures.ts'
import { controlsOf } from './support/screens.ts'

test('only the near user has a direct link', async ({ app }) => {
  const { button, field, select, tab, text, finished } = controlsOf(app)
  await button('New study').click()
  await field('Users').fill('1')
  await text(/^\s*Receivers/).click()
  await button('Add a set of users').click()
  const far = app.page.getByRole('group', { name: /^Set 2/ })
  await far.getByLabel('Side').selectOption({ label: 'Behind the surface' })
  await expect(far.getByLabel('Direct link')).toHaveCount(0)

  await text(/^\s*Realism/).click()
  await select('Direct link').selectOption({ label: 'On' })
  await far.getByLabel('Direct link').selectOption({ label: 'Blocked' })
  await app.expectAccessible()

  await tab('Sweep and trials').click()
  await field('Trials').fill('4')
  await button('Run study').click()
  await finished()
  await expect(text(/1 user behind the surface \(no direct link\)/).first()).toBeVisible()
})
