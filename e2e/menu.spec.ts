/** The page's side of the native menu, in a browser whose page is given a desktop's bridge. */
import { decodeMessage, encodeMessage } from '../src/formats/wire.ts'
import { expect, test } from './support/fixtures.ts'
import { controlsOf } from './support/screens.ts'

test('the menu is told which items act, and its Undo reaches both text and the study', async ({ app, kind }) => {
  test.skip(kind !== 'browser', 'Electron has a bridge of its own')
  const { page } = app
  const { button, field, section } = controlsOf(app)
  const address = new URL('call', page.url())
  await page.exposeFunction('callLab', async (name, args) => {
    const response = await fetch(address, { method: 'POST', body: new Blob(encodeMessage({ name, args })) })
    return decodeMessage(new Uint8Array(await response.arrayBuffer()))
  })
  await page.addInitScript(() => {
    window.starris = {
      call: (name, args) => window.callLab(name, args),
      enableCommands: async (commands) => void (window.enabled = commands),
      on(name, listener) {
        if (name === 'command') window.choose = listener
        return () => undefined
      },
    }
  })
  await page.reload()
  const choose = (command) => page.evaluate((name) => window.choose(name), command)
  const WATCHED = ['open-file', 'run-study', 'undo', 'redo', 'go-back']
  const offers = (...expected) =>
    expect
      .poll(() => page.evaluate((watched) => watched.filter((name) => window.enabled?.includes(name)), WATCHED))
      .toEqual(expected)

  await offers('open-file')
  await section('Study').click()
  await offers('open-file', 'run-study', 'go-back')

  const name = field('Name of the study')
  await name.pressSequentially('Mine')
  await name.blur()
  await offers('open-file', 'run-study', 'undo', 'go-back')
  await choose('undo')
  await expect(name).not.toHaveValue('Mine')
  await choose('redo')
  await expect(name).toHaveValue('Mine')

  await choose('search')
  await expect(button('Import a bundle…')).toBeVisible()
  await offers('open-file', 'go-back')
  await choose('show-study')
  await button('Prepare for a cluster…').click()
  const partition = field('Partition')
  await partition.pressSequentially('x')
  await offers('undo', 'redo')
  await choose('undo')
  await expect(partition).toHaveValue('')
  await choose('show-start')
  await expect(name).toHaveValue('Mine')
})
