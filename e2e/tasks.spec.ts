import Papa from 'papaparse'
import { expect, test } from './support/fixtures.ts'
import { HANDS } from './support/hands.ts'
import { controlsOf } from './support/screens.ts'

const SURFACES = ['STAR', 'conventional', 'mode switching', 'time switching', 'random surface']

for (const [device, { press, tick, type, choose }] of Object.entries(HANDS)) {
  test(`a study goes from question to figure by ${device} alone`, { tag: '@long' }, async ({ app }) => {
    const { button, field, box, tab, item, heading, table, text, section, dialog, finished } = controlsOf(app)

    await test.step('find how many elements reach 12 bit/s/Hz with each kind of surface', async () => {
      await press(button('New study'))
      await type(field('Name of the study'), 'Sizing')
      await press(tab('Methods'))
      await tick(box('NOMA'))
      for (const surface of SURFACES.slice(1)) await tick(box(new RegExp(`^${surface}$`, 'i')))
      await press(tab('Sweep and trials'))
      await type(field('Surface elements: values'), '10:10:40')
      await type(field('Trials'), '6')
      await expect(text('120 solves')).toBeVisible()
      await press(button('Run study'))
      await finished()

      await type(field('Target'), '12')
      const findings = app.page.getByRole('list', { name: 'Findings' }).getByRole('listitem')
      await expect(findings).toHaveText(SURFACES.map((surface) => new RegExp(`^OMA, ${surface} .*12 bit/s/Hz`)))
      const lines = await findings.allInnerTexts()
      const [star, conventional, switching, turns] = lines.map((line) =>
        Number(/reaches .* at M = ([\d.]+)/.exec(line)?.[1]),
      )
      expect(lines[4]).toMatch(/does not reach/)
      expect(turns).toBeLessThan(conventional)
      expect(star).toBeGreaterThan(10)
      expect(star).toBeLessThan(switching)
      expect(switching).toBeLessThan(conventional)
    })

    await test.step('clone it at twice the power, compare the two and export a PDF', async () => {
      await press(button('Clone and edit'))
      await type(field('Transmit power'), '3 W')
      await press(button('Run study'))
      await expect(heading('Sizing (copy)')).toBeVisible()
      await finished()

      await press(section('History'))
      await tick(box('Select all on this page'))
      await press(button('Compare selected'))
      await expect(app.page.getByRole('row', { name: /Transmit power/ })).toContainText(/1\.5.*3/)
      await expect(text(/paired/i).first()).toBeVisible()
      await expect(text(/Sizing \(copy\).* higher/).first()).toBeVisible()
      await press(button('Export figure'))
      const { bytes } = await app.download(() => choose(item(/^PDF/)))
      expect(bytes.subarray(0, 5).toString()).toBe('%PDF-')
    })

    await test.step('open the worst trial', async () => {
      await press(section('History'))
      await press(button('Sizing'))
      await press(table('The chart’s values').getByRole('button').first())
      const csv = await app.cli('export', 'Sizing', '--format', 'csv')
      // The first method's trials at the first point come first.
      const [worst] = Papa.parse(csv, { header: true })
        .data.slice(0, 6)
        .sort((one, other) => one.sum_rate - other.sum_rate)
      await expect(heading(`Trial ${worst.trial}, the worst by sum-rate`)).toBeVisible()
      await expect(table('Groups').getByRole('img')).toHaveCount(6)
      await press(button('Back'))
    })

    await test.step('add trials', async () => {
      await press(button('Add trials…'))
      await type(field('Trials to add'), '4')
      await press(dialog().getByRole('button', { name: 'Add trials' }))
      await expect(dialog()).toBeHidden()
      await expect(text('Of 200 trials')).toBeVisible()
      await finished()
    })

    await test.step('delete and undo', async () => {
      await press(section('History'))
      await press(button('Delete Sizing'))
      await expect(button('Sizing')).toBeHidden()
      await press(button('Undo'))
      await press(button('Sizing'))
      await expect(text('Of 200 trials')).toBeVisible()
    })
  })
}
