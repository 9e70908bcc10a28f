import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from './support/fixtures.ts'

test('a study goes to a cluster as a folder, and its shards come back as a run', async ({ app }) => {
  const { page } = app
  const button = (name) => page.getByRole('button', { name, exact: true })
  const dialog = page.getByRole('dialog')
  const studyFile = join(app.folder, 'study.json')
  writeFileSync(studyFile, JSON.stringify({ name: 'Far away', trials: 6, sweep: { elements: [4, 8] } }))
  await button('History').click()
  await app.upload([studyFile], () => page.keyboard.press('ControlOrMeta+O'))

  await button('Prepare for a cluster…').click()
  await dialog.getByLabel('Shards').fill('13')
  await page.keyboard.press('Enter')
  await expect(dialog.getByRole('alert')).toContainText('only 12 draws')
  await app.expectAccessible()
  await dialog.getByLabel('Shards').fill('2')
  await dialog.getByLabel('Partition').fill('short')
  const zip = await app.download(() => button('Measure and save').click())
  await expect(dialog).toContainText('Saved far-away.zip')
  await app.expectAccessible()
  await button('Done').click()

  const entries = unzipSync(zip.bytes, { filter: ({ name }) => !name.endsWith('/') })
  expect(Buffer.from(entries['far-away/job.sbatch']).toString()).toContain('#SBATCH --partition=short\n')
  for (const [name, bytes] of Object.entries(entries)) {
    mkdirSync(dirname(join(app.folder, name)), { recursive: true })
    writeFileSync(join(app.folder, name), bytes)
  }
  const folder = join(app.folder, 'far-away')
  const solve = (shard) => execFileSync(process.execPath, [join(folder, 'runner.mjs'), 'run', shard], { stdio: 'pipe' })
  const importAll = () =>
    app.upload(
      readdirSync(folder).map((name) => join(folder, name)),
      () => button('Choose the files…').click(),
    )

  solve('1')
  await button('History').click()
  await button('Import cluster results…').click()
  await importAll()
  await expect(dialog.getByRole('alert')).toContainText('Shard 2 of 2 is missing')
  await app.expectAccessible()
  solve('2')
  await importAll()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Far away')
  expect(JSON.parse(await app.cli('list', '--json'))).toMatchObject([{ status: 'done', done: 12 }])
})
