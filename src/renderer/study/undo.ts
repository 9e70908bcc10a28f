import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue'

const MOST_STEPS = 200
const SAME_STEP_MS = 1200

export interface Undoable<State> {
  present: ShallowRef<State>
  record: (next: State, subject?: string) => void
  reset: (state: State) => void
  undo: () => void
  redo: () => void
  canUndo: ComputedRef<boolean>
  canRedo: ComputedRef<boolean>
}

/** Undo over states that are replaced and never changed. A quick series of changes to one subject is one step. */
export function useUndo<State>(initial: State): Undoable<State> {
  const present = shallowRef(initial) as ShallowRef<State>
  const [past, future] = [shallowRef<State[]>([]), shallowRef<State[]>([])]
  let last: { subject?: string; at: number } = { at: 0 }

  function record(next: State, subject?: string): void {
    const continues = subject !== undefined && subject === last.subject && Date.now() - last.at < SAME_STEP_MS
    if (!continues) past.value = [...past.value.slice(-MOST_STEPS), present.value]
    last = { subject, at: Date.now() }
    future.value = []
    present.value = next
  }

  function step(from: ShallowRef<State[]>, to: ShallowRef<State[]>): void {
    if (from.value.length === 0) return
    to.value = [...to.value, present.value]
    present.value = from.value[from.value.length - 1]
    from.value = from.value.slice(0, -1)
    last = { at: 0 }
  }

  function reset(state: State): void {
    past.value = future.value = []
    present.value = state
  }

  return {
    present,
    record,
    reset,
    undo: () => step(past, future),
    redo: () => step(future, past),
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
  }
}
