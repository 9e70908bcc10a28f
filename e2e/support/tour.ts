import { expect } from '@playwright/test'
import type { App } from './app.ts'
import { controlsOf, seedRun } from './screens.ts'

/**
 * Walks through every screen and dialog, empty and full, and calls `visit` at each. `words` goes into every place
 * that takes a user's text; `visit` is told whether it must then be in view.
 */
export async function tour(app: App, words: string, visit: (name: string, showsWords?: boolean) => Promise<void>) {
  const { button, field, box, select, tab, item, heading, table, text, section, dialog } = controlsOf(app)
  const visitDialog = async (name: string, showsWords = false): Promise<void> => {
    await expect(dialog()).toBeVisible()
    await visit(name, showsWords)
    await dialog().getByRole('button', { name: 'Close' }).last().click()
    await expect(dialog()).toBeHidden()
  }
  const more = (name: string): Promise<void> =>
    button('More')
      .click()
      .then(() => item(name).click())

  await expect(heading('How it works')).toBeVisible()
  await visit('start')
  await section('History').click()
  await expect(heading('No runs yet')).toBeVisible()
  await visit('history-empty')
  await section('Compare').click()
  await visit('compare-empty')
  await button('Help').click()
  await visitDialog('help')

  const methods = [
    { label: words, assignment: 'given', bound: true },
    { scheme: 'oma', method: 'paper' },
  ]
  const study = { name: words, description: words, trials: 14, sweep: { elements: [4, 10, 20] }, methods }
  await seedRun(app, { ...study, scenario: { minRate: 0.5 } })
  await seedRun(app, { ...study, name: 'Twice the power', scenario: { minRate: 0.5, powerW: 3 } })

  await section('History').click()
  await button(`Rename or tag ${words}`).click()
  await field('Notes').fill(words)
  await dialog().getByLabel('Tags', { exact: true }).fill(words)
  await app.page.keyboard.press('Enter')
  await visit('details', true)
  await button('Save').click()
  await button(`Star ${words}`).click()
  await box('Select all on this page').check()
  await expect(button(`Star ${words}`)).toHaveAttribute('aria-pressed', 'true')
  await visit('history', true)

  await button('Compare selected').click()
  await expect(button('Export figure')).toBeVisible()
  await visit('compare', true)
  await button('Add a run').click()
  await expect(dialog().getByRole('listitem')).toHaveCount(2)
  await visitDialog('compare-picker', true)

  await section('Start').click()
  await expect(button(words)).toBeVisible()
  await visit('start-again', true)
  await button(words).click()
  await expect(table('The chart’s values')).toBeVisible()
  await button('Export data').click()
  await visit('run', true)
  await app.page.keyboard.press('Escape')
  await text('All other settings').click()
  await visit('run-settings', true)
  await button('Add trials…').click()
  await visitDialog('add-trials')
  await more('Verify…')
  await button('Verify a sample').click()
  await expect(text('all are identical')).toBeVisible()
  await visitDialog('verify')
  await more('Compare your own method…')
  await visitDialog('own-method')

  await more('Inspect trials')
  await expect(text('Proven infeasible')).toBeVisible()
  await visit('inspector-infeasible', true)
  await select('Point').selectOption({ index: 2 })
  await expect(text('Proven ceiling')).toBeVisible()
  await visit('inspector', true)
  await button('Back').click()

  await button('Clone and edit').click()
  await field('Transmit power').fill('1,500')
  await expect(text(/^Which do you mean/)).toBeVisible()
  await expect(text('Typical link SNR')).toBeVisible()
  await visit('scenario')
  await button('1.5 W').click()
  await select('User layout').selectOption('fixed')
  for (const fold of await app.page.getByRole('tabpanel').locator('summary').all()) await fold.click()
  await button('Show the whole site').click()
  await visit('scenario-advanced')
  await button('Saved scenarios…').click()
  await field('Save this scenario as').fill(words)
  await button('Save').click()
  await expect(button(`Use ${words}`)).toBeVisible()
  await visitDialog('saved-scenarios', true)
  await button('Import channels…').click()
  await visitDialog('channel-wizard')
  await tab('Methods').click()
  await button(`Options of ${words}`).click()
  await visit('methods', true)
  await tab('Sweep and trials').click()
  await select('Add a parameter to sweep').selectOption('Line of sight')
  await button('Add to the sweep').click()
  await visit('sweep')
  await button('Prepare for a cluster…').click()
  await visitDialog('cluster')

  await section('History').click()
  await button('Import cluster results…').click()
  await visitDialog('cluster-import')
  await button(`Delete ${words}`).click()
  await field('Search runs').fill(`${words} unheard-of`)
  await expect(heading('No run matches')).toBeVisible()
  await visit('deleted', true)
}
