/** Makes the pictures of the README and of docs/guide.md, by doing what the guide says in the real workbench. */
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { App } from '../e2e/support/app.ts'
import { controlsOf } from '../e2e/support/screens.ts'
import { ROOT } from './setup.mjs'

const SETTLE_MS = 1500

const app = await App.launch({ kind: 'browser' })
const { button, field, box, tab, section, text, table, finished } = controlsOf(app)

async function picture(name: string, showing: string | RegExp): Promise<void> {
  await expect(text(showing).first()).toBeVisible({ timeout: 60_000 })
  await app.page.mouse.move(0, 0)
  await app.page.evaluate(() => (document.activeElement as HTMLElement).blur())
  await app.page.waitForTimeout(SETTLE_MS)
  await app.page.screenshot({ path: join(ROOT, 'docs', 'images', `${name}.png`) })
}

try {
  await button('Run Rate against size').click()
  await finished()
  await picture('workbench', 'Of 1,200 trials')

  await section('Start').click()
  await button('New study').click()
  await field('Name of the study').fill('How many elements')
  await field('Transmit power').fill('30 dBm')
  await tab('Methods').click()
  await box('OMA, STAR').uncheck()
  await box('NOMA, conventional').check()
  await tab('Sweep and trials').click()
  await field('Surface elements: values').fill('10:10:50')
  await tab('Scenario').click()
  await picture('guide-scenario', 'measured on this computer')

  await button('Run study').click()
  await finished()
  await field('Target').fill('12')
  await picture('guide-target', /reaches 12/)

  await table('The chart’s values').getByRole('button').nth(1).click()
  await picture('guide-inspector', 'the worst by sum-rate')

  await button('Back').click()
  await button('Clone and edit').click()
  await field('Name of the study').fill('Twice the power')
  await field('Transmit power').fill('2 W')
  await button('Run study').click()
  await finished()
  await section('History').click()
  await box('Select How many elements').check()
  await box('Select Twice the power').check()
  await button('Compare selected').click()
  await app.page.setViewportSize({ width: 1280, height: 1120 })
  await picture('guide-compare', /Paired by trial/)
} finally {
  await app.close()
}
