/** Finds the workbench's controls as a user does: by role and name. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, type Locator } from '@playwright/test'
import type { App } from './app.ts'

type Name = string | RegExp

export function controlsOf(app: App) {
  const byRole = (role: Parameters<Locator['getByRole']>[0]) => (name: Name) =>
    app.page.getByRole(role, { name, exact: true })
  const status = () => app.page.getByRole('status', { name: 'Status of the run' })
  return {
    button: byRole('button'),
    field: byRole('textbox'),
    box: byRole('checkbox'),
    select: byRole('combobox'),
    tab: byRole('tab'),
    item: byRole('menuitem'),
    heading: byRole('heading'),
    table: byRole('table'),
    panel: byRole('region'),
    dialog: () => app.page.getByRole('dialog'),
    text: (words: Name) => app.page.getByText(words).filter({ visible: true }),
    section: (name: string) => app.page.getByRole('navigation').getByRole('button', { name, exact: true }),
    status,
    finished: () => expect(status()).toHaveText('Done', { timeout: 180_000 }),
  }
}

export function studyFile(app: App, study: object): string {
  const path = join(app.folder, 'study.json')
  writeFileSync(path, JSON.stringify(study))
  return path
}

/** Puts a finished run into the library by the command line, for specs that are about what comes after. */
export async function seedRun(app: App, study: object): Promise<void> {
  await app.cli('run', studyFile(app, study), '--workers', '1', '--json')
}
