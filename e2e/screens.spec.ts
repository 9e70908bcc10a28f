import { expect, test } from './support/fixtures.ts'
import { tour } from './support/tour.ts'

const AWKWARD = `=1+1 <b id="made">b</b> "q" 'r' &lt; {{ 7 }} ../a\\b`

test(
  'every screen is accessible in both themes, fits its window, and keeps users’ text as text',
  { tag: '@long' },
  async ({ app }) => {
    test.slow()
    await tour(app, AWKWARD, (name, showsWords) =>
      test.step(name, async () => {
        const { page } = app
        if (showsWords) await expect(page.getByText(AWKWARD).filter({ visible: true }).first()).toBeVisible()
        await expect(page.locator('#made')).toHaveCount(0)
        const overflowing = await page
          .locator('html, main .scroller, [role=dialog] .body')
          .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className))
        expect(overflowing).toEqual([])

        for (const colorScheme of ['dark', 'light'] as const) {
          await page.emulateMedia({ colorScheme })
          await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme)
          await app.expectAccessible()
        }
      }),
    )
  },
)
