import { refDebounced } from '@vueuse/core'
import { computed, onScopeDispose, watch, type ComputedRef } from 'vue'
import type { Estimate } from '../../lab/api.ts'
import { InputError } from '../../model/input-error.ts'
import { useCall } from '../shared/lab.ts'
import { useDraft } from './draft.ts'

const QUIET_MS = 600
const MOSTLY = 0.5

export interface DraftEstimate {
  /** Undefined while the draft is at fault or being measured. */
  estimate: ComputedRef<Estimate | undefined>
  measuring: ComputedRef<boolean>
  mostlyInfeasible: ComputedRef<boolean>
}

/** Times a pilot of the draft whenever its edits pause. */
export function useEstimate(): DraftEstimate {
  const draft = useDraft()
  // Words do not change the work.
  const work = computed(() => draft.checked && JSON.stringify({ ...draft.checked, name: undefined, description: '' }))
  const settled = refDebounced(work, QUIET_MS)
  const pilot = useCall('study.estimate', () => (settled.value ? { study: JSON.parse(settled.value) } : undefined))
  const measuring = computed(() => Boolean(work.value) && (pilot.busy.value || work.value !== settled.value))
  const estimate = computed(() => (work.value && !measuring.value ? (pilot.result.value ?? undefined) : undefined))

  watch([pilot.error, measuring], ([error]) => {
    draft.labFaults = error instanceof InputError && !measuring.value ? error.faults : []
  })
  onScopeDispose(() => (draft.labFaults = []))

  return { estimate, measuring, mostlyInfeasible: computed(() => (estimate.value?.infeasibleShare ?? 0) > MOSTLY) }
}
