import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures.ts'
import { controlsOf, seedRun, studyFile } from './support/screens.ts'

const SMALL = { name: 'Small', trials: 6, scenario: { users: 4, elements: 8 } }

test('a run waits its turn, pauses, outlasts a restart, resumes and is cancelled', async ({ app, kind }) => {
  const { button, section, status, text, table, finished } = controlsOf(app)
  const start = async (study) => {
    await section('Start').click()
    await app.upload([studyFile(app, study)], () => button('Open a file…').click())
    await button('Run study').click()
  }
  const open = async (name) => {
    await section('History').click()
    await table('Runs').getByRole('button', { name, exact: true }).click()
  }
  const done = async () =>
    Number(await app.page.getByRole('main').getByRole('progressbar').getAttribute('aria-valuenow'))

  await start({ name: 'Endless', trials: 1_000_000, scenario: { elements: 60 } })
  await button('Run anyway').click()
  await expect.poll(done).toBeGreaterThan(0)
  await start(SMALL)
  await expect(text('Waiting for 1 run to finish')).toBeVisible()
  await app.expectAccessible()

  await open('Endless')
  await button('Pause').click()
  await expect(status()).toHaveText('Paused')
  await open('Small')
  await finished()

  await open('Endless')
  const paused = await done()
  await button('Resume').click()
  await expect.poll(done).toBeGreaterThan(paused)

  await test.step('a page that loses its server no longer says that the run is going', async () => {
    if (kind !== 'browser') return
    await app.stopServer()
    await expect(text('The workbench has lost its server')).toBeVisible()
    await expect(status()).toHaveText('Unknown')
    await app.expectAccessible()
  })

  await app.restart()
  await open('Endless')
  await expect(status()).toHaveText('Interrupted')
  const kept = await done()
  expect(kept).toBeGreaterThan(paused)
  await button('Resume').click()
  await expect.poll(done).toBeGreaterThan(kept)
  await button('Cancel run').click()
  await expect(status()).toHaveText('Cancelled')
})

test('a finished run is verified, made more precise and exported, and a damaged library is restored', async ({
  app,
}) => {
  const { button, field, item, section, text, dialog, heading, finished } = controlsOf(app)
  const saved = async (trigger) => {
    const { name, bytes } = await app.download(trigger)
    writeFileSync(join(app.folder, name), bytes)
    return join(app.folder, name)
  }
  await app.restart(() => seedRun(app, SMALL))
  await button('Small').click()

  await button('More').click()
  await item('Verify…').click()
  await button('Verify every trial').click()
  await expect(dialog()).toContainText(/Checked 6 stored solutions.*none failed.*6 of 6 solves: all are identical/)
  await app.page.keyboard.press('Escape')
  await expect(dialog()).toBeHidden()

  await button('Add trials…').click()
  await app.page.getByRole('radio', { name: 'By precision' }).check()
  await field('Precision wanted').fill('0,25')
  await field('Precision wanted').press('Enter')
  await expect(dialog()).toBeHidden()
  await expect(text(/· 6 trials a point/)).toBeHidden()
  await finished()
  await button('Export data').click()
  const bundle = await saved(() => item(/^Bundle/).click())

  await test.step('a saved case gives the rate that the inspector shows', async () => {
    await button(/^Inspect /).click()
    const solution = JSON.parse(
      await app.cli('solve', await saved(() => button('Save as a case file').click()), '--json'),
    )
    await expect(app.page.locator('dt:text-is("Sum-rate") + dd')).toContainText(solution.sumRate.toFixed(3))

    const [, first] = readFileSync(await saved(() => button('Save as CSV').click()), 'utf8').split('\n')
    const appliedPhase = (Math.atan2(-solution.vt.im[0], solution.vt.re[0]) * 180) / Math.PI
    expect(Number(first.split(',')[2])).toBeCloseTo(appliedPhase, 6)
    await text('Amplitudes and phases as a table').click()
    await expect(app.page.getByRole('row', { name: /^1 0\./ })).toContainText(appliedPhase.toFixed(1).replace('-', '−'))
  })

  await app.restart(() => writeFileSync(join(app.library, 'library.sqlite'), 'This is no database. '.repeat(500)))
  await expect(heading('The library is damaged')).toBeVisible()
  await app.expectAccessible()
  await button('Copy diagnostics').click()
  await expect(text('The diagnostics are on the clipboard')).toBeVisible()
  await button('Restore the backup').click()
  await section('History').click()
  await expect(button('Small')).toBeVisible()

  await app.upload([bundle], () => button('Import a bundle…').click())
  await expect(heading('Small')).toBeVisible()
  await expect(text(/· 6 trials a point/)).toBeHidden()
})
