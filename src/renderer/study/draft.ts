import { useEventListener, useTimeoutFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { InputError, type InputFault } from '../../model/input-error.ts'
import { parseStudy } from '../../study/parse.ts'
import { studySchema, type Study, type StudyScenario } from '../../study/schema.ts'
import { host } from '../host/host.ts'
import { useLibrary } from '../library/library.ts'
import { useNotices } from '../shared/notices.ts'
import { sweptLabel } from '../shared/study-words.ts'
import { editScenario } from './scenario-edits.ts'
import { useUndo } from './undo.ts'

const DOCUMENT = { shelf: 'draft', name: 'study' } as const
/** The last draft that another study replaced before any run had it. */
const REPLACED = { shelf: 'draft', name: 'replaced' } as const
const SAVE_AFTER_MS = 300

type Shelved = typeof DOCUMENT | typeof REPLACED

export function blankStudy(): Study {
  const study = parseStudy({ sweep: { elements: [10, 20, 30] }, methods: [{ scheme: 'noma' }, { scheme: 'oma' }] })
  return { ...study, name: '' }
}

/** A study that is given no name is called after its sweep, which says more in the history than "Untitled". */
export function nameOf({ name, sweep }: Study): string {
  const swept = Object.keys(sweep).map((parameter) =>
    sweptLabel(parameter).replace(/^.(?=[a-z])/, (first) => first.toLowerCase()),
  )
  return name.trim() || (swept.length > 0 ? `Sweep of ${swept.slice(0, 3).join(' and ')}` : 'Study of one point')
}

/** While it is edited, a study may lack its name or its methods, which a study file may not leave empty. */
function asWritten(study: Study): object {
  return { ...study, name: nameOf(study), methods: study.methods.length ? study.methods : undefined }
}

function check(study: Study): { checked?: Study; faults: InputFault[] } {
  if (study.methods.length === 0) return { faults: [{ path: 'methods', message: 'tick at least one method' }] }
  try {
    return { checked: parseStudy(asWritten(study)), faults: [] }
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults }
    throw error
  }
}

async function storedDraft(place: Shelved): Promise<Study | undefined> {
  const stored = (await host.call('documents.get', place))?.value as Study | undefined
  const blank = blankStudy()
  const kept = { ...blank, ...stored, scenario: { ...blank.scenario, ...stored?.scenario } }
  return stored && studySchema.safeParse(asWritten(kept)).success ? kept : undefined
}

/** The study being edited. Each field holds an allowed value, but together they may be at fault. */
export const useDraft = defineStore('draft', () => {
  const { present: study, record, reset, undo, redo, canUndo, canRedo } = useUndo(blankStudy())
  const verdict = computed(() => check(study.value))
  const checked = computed(() => verdict.value.checked)
  /** What only the lab can find, such as more trials than an imported file holds. */
  const labFaults = shallowRef<InputFault[]>([])
  const faults = computed(() => (checked.value ? labFaults.value : verdict.value.faults))
  /** Counts the studies loaded, so that the form can start afresh with each. */
  const loads = shallowRef(0)
  /** Whether the draft holds work that no run has yet. */
  const started = shallowRef(false)

  function faultAt(path: string): string | undefined {
    return faults.value.find((fault) => fault.path === path || fault.path.startsWith(`${path}[`))?.message
  }

  /** Quick changes to one `subject`, such as the moves of a drag, are one step to undo. */
  function change(fields: Partial<Study>, subject?: string): void {
    record({ ...study.value, ...fields }, subject)
    started.value = true
  }

  function changeScenario(fields: Partial<StudyScenario>, subject?: string): void {
    change({ scenario: editScenario(study.value, fields) }, subject)
  }

  function load(next: Study): void {
    if (started.value) {
      useNotices().say('This replaces your draft. Undo brings that back.')
      if (useLibrary().writable) void keep(REPLACED)
    }
    started.value = false
    record({ ...next, methods: next.methods.filter(({ imported }) => !imported) })
    loads.value++
  }

  async function keep(place: Shelved): Promise<void> {
    await useNotices().attempt(() => host.call('documents.put', { ...place, value: study.value }))
  }

  function save(): Promise<void> {
    saving.stop()
    return keep(DOCUMENT)
  }

  const saving = useTimeoutFn(save, SAVE_AFTER_MS, { immediate: false })
  useEventListener(window, 'beforeunload', () => saving.isPending.value && save())

  /** Takes up the draft of the last visit, and from then on keeps every change. */
  async function restore(): Promise<void> {
    const [replaced, kept] = await Promise.all([REPLACED, DOCUMENT].map(storedDraft))
    if (kept) {
      reset(replaced ?? kept)
      if (replaced) record(kept)
      started.value = true
    }
    watch(study, () => useLibrary().writable && saving.start())
  }

  const editing = { change, changeScenario, load, restore, undo, redo, canUndo, canRedo }
  return { study, checked, faults, labFaults, faultAt, loads, started, ...editing }
})
