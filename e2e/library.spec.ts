import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures.ts'
import { controlsOf, seedRun } from './support/screens.ts'

test('deletions can be undone, and a lost or damaged library has a way back', async ({ app, kind }) => {
  const { button, box, field, section, table, text, heading, dialog } = controlsOf(app)
  const file = join(app.library, 'library.sqlite')
  for (const name of ['Apple', 'Pear']) await seedRun(app, { name, trials: 3, scenario: { users: 2, elements: 4 } })

  await test.step('Delete selected spares what a search hides, and Undo outlasts a reload', async () => {
    await section('History').click()
    await expect(button('Pear')).toBeVisible()
    await box('Select all on this page').check()
    await field('Search runs').fill('pear')
    await expect(button('Apple')).toBeHidden()
    await button('Delete selected').click()
    await expect(text('Deleted “Pear”')).toBeVisible()
    await app.page.reload()
    await expect(button('Apple')).toBeVisible()
    await button('Undo').click()
    await expect(button('Pear')).toBeVisible()
  })

  await test.step('the Library screen restores and purges runs, and restores a backup', async () => {
    await section('Library').click()
    await expect(text(app.library)).toBeVisible()
    const backup = join(app.folder, 'backup.zip')
    if (kind === 'browser')
      writeFileSync(backup, (await app.download(() => button('Back up to a file…').click())).bytes)
    await section('History').click()
    for (const name of ['Apple', 'Pear']) await button(`Delete ${name}`).click()
    await button('Deleted runs').click()
    await expect(table('Deleted runs').getByRole('rowheader')).toHaveCount(2)
    await app.expectAccessible()
    for (const offer of ['Apple', 'Pear']) await text(`Deleted “${offer}”`).locator('..').getByLabel('Dismiss').click()
    await button('Restore Apple').click()
    await button('Delete for good: Pear').click()
    await dialog().getByRole('button', { name: 'Delete for good' }).click()
    await expect(text('There are none.')).toBeVisible()
    if (kind !== 'browser') return
    await app.upload([backup], () => button('Restore a backup from elsewhere…').click())
    await dialog().getByRole('button', { name: 'Restore', exact: true }).click()
    await expect(text('The library as it was before a restore')).toBeVisible()
    await section('History').click()
    await button('Rename or tag Pear').waitFor()
    await button('Delete Pear').click()
    await expect(text('Deleted “Pear”')).toBeVisible()
  })

  await test.step('a missing file is no first run, and starting empty asks first', async () => {
    await app.restart(() => rmSync(file))
    await expect(heading('The library’s file is missing')).toBeVisible()
    await button('Start an empty library…').click()
    await dialog().getByRole('button', { name: 'Cancel' }).click()
    await button('Restore the backup').click()
    await expect(button('Apple')).toBeVisible()
  })

  await test.step('a changed byte is named, and repaired', async () => {
    await app.restart(() =>
      writeFileSync(file, readFileSync(file, 'latin1').replaceAll('"trials":3', '"trials":2'), 'latin1'),
    )
    await section('Library').click()
    await button('Check for damage').click()
    await expect(text(/The run "Apple".* is damaged/)).toBeVisible()
    await button('Repair from a backup').click()
    await expect(text('Everything that was damaged is as it was stored again.')).toBeVisible()
  })
})
