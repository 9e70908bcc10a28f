import { useIntervalFn } from '@vueuse/core'
import { reactive } from 'vue'
import type { BackupSummary } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { saveFiles, useCall } from '../shared/lab.ts'
import { useNotices } from '../shared/notices.ts'

/** Backups are made in the background and by other processes, and drives come and go. */
export const REFRESH_MILLISECONDS = 2000

export interface Backups {
  list?: BackupSummary[]
  /** Asks for a backup that is not listed. Undefined when the user cancels. */
  add(this: void): Promise<BackupSummary | undefined>
  restore(name: string): Promise<void>
  remove(name: string): Promise<void>
}

export function useBackups(): Backups {
  const notices = useNotices()
  const { result: list, busy, reload } = useCall('backups.list', () => ({}))
  useIntervalFn(() => busy.value || reload(), REFRESH_MILLISECONDS)

  async function add(): Promise<BackupSummary | undefined> {
    const file = host.kind === 'desktop' ? { bytes: undefined } : await host.openFile(['zip'])
    const name = file && (await host.call('backups.add', { bytes: file.bytes }))
    await reload()
    return list.value?.find((backup) => backup.name === name)
  }

  async function restore(name: string): Promise<void> {
    await host.call('backups.restore', { name })
    notices.say('The backup is restored.')
  }

  const remove = (name: string): Promise<void> => host.call('backups.delete', { name }).then(reload)

  return reactive({ list, add, restore, remove })
}

/** The desktop asks for a folder. A browser cannot, so it saves one file wherever its downloads go. */
export async function backUpElsewhere(): Promise<void> {
  if (host.kind === 'browser') return saveFiles(host.call('backups.toFile', {}))
  const folder = await host.call('backups.toFolder', {})
  if (folder) useNotices().say(`Backed up to ${folder}`)
}
