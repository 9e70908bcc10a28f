import { defineStore } from 'pinia'
import type { ArgumentsOf, Run, RunSummary } from '../../lab/api.ts'
import { LIMITS } from '../../model/limits.ts'
import { asAsked } from '../../study/plan.ts'
import type { Study } from '../../study/schema.ts'
import { host } from '../host/host.ts'
import { useDeletions } from '../library/deletions.ts'
import { inheritedMeasure } from '../results/inherited.ts'
import { useViews } from '../results/views.ts'
import { counted } from '../shared/format.ts'
import { useNotices } from '../shared/notices.ts'
import { useNavigation } from '../shell/navigation.ts'
import { useDraft } from '../study/draft.ts'

const COPY = ' (copy)'

/** What can be done to runs from any screen. A failure is shown, never thrown. */
export const useRunActions = defineStore('run-actions', () => {
  const navigation = useNavigation()
  const notices = useNotices()
  const draft = useDraft()
  let starting = false

  /** Shows the run, unless the user has meanwhile turned to something else. */
  async function start(study: Study, isAwaited = (): boolean => true): Promise<void> {
    // A double click must not start two runs.
    if (starting) return
    starting = true
    const run = await notices.attempt(() => host.call('runs.start', { study }))
    starting = false
    if (!run) return
    if (study === draft.checked) draft.started = false
    const measure = inheritedMeasure(run.study, study.clonedFrom ? useViews().of([study.clonedFrom]) : {})
    if (measure) await useViews().set([run.id], measure)
    if (isAwaited()) navigation.go({ screen: 'run', id: run.id })
    else notices.say(`“${run.name}” has started.`)
  }

  /** Makes a study the draft. The draft that it replaces stays on Start. */
  function edit(study: Study): void {
    draft.load(study)
    navigation.go({ screen: 'study' })
  }

  function clone({ study, name, id }: Run): void {
    edit({ ...asAsked(study), clonedFrom: id, name: name.slice(0, LIMITS.nameLength - COPY.length) + COPY })
  }

  const control = (
    action: 'pause' | 'resume' | 'cancel' | 'solveAgain' | 'retryFailed',
    id: string,
  ): Promise<Run | undefined> => notices.attempt(() => host.call(`runs.${action}`, { id }))

  const annotate = (changes: ArgumentsOf<'runs.edit'>): Promise<Run | undefined> =>
    notices.attempt(() => host.call('runs.edit', changes))

  /** False when it failed. */
  async function remove(runs: RunSummary[]): Promise<boolean> {
    const ids = runs.map(({ id }) => id)
    if ((await notices.attempt(() => host.call('runs.delete', { ids }))) === undefined) return false
    const what = runs.length === 1 ? `“${runs[0].name}”` : counted(runs.length, 'run')
    useDeletions().offerUndo({ ids, text: `Deleted ${what}` })
    return true
  }

  async function importBundle(bytes: Uint8Array): Promise<void> {
    const runs = await host.call('bundles.import', { bytes })
    await useViews().restore()
    const fresh = runs.filter(({ outcome }) => outcome !== 'present').length
    const known = fresh < runs.length ? ` The library already had ${counted(runs.length - fresh, 'run')}.` : ''
    notices.say(`Imported ${counted(fresh, 'run')}.${known}`)
    navigation.go(runs.length === 1 ? { screen: 'run', id: runs[0].id } : { screen: 'history' })
  }

  const openFile = (): Promise<void> =>
    notices.attempt(async () => {
      const file = await host.openFile(['json', 'starris'])
      if (!file) return
      if (/\.json$/i.test(file.name)) edit((await host.call('study.read', { bytes: file.bytes })).study)
      else await importBundle(file.bytes)
    })

  return { start, edit, clone, control, annotate, remove, openFile }
})
