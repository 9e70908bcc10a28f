import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue'

import { messageOf } from '../../model/input-error.ts'
import { onLabEvent } from '../shared/lab.ts'

const LEAST_PAUSE_MS = 400

export interface Live<Value> {
  /** The last value that loaded. It stays while the next one loads, and if that fails. */
  value: Ref<Value | undefined>
  fault: Ref<string>
}

/** Loads something about some runs, again at once when its arguments change, and now and then while a run advances. */
export function useLive<Query extends { ids: string[] }, Value>(
  query: () => Query,
  load: (query: Query) => Promise<Value>,
): Live<Value> {
  const value = shallowRef<Value>()
  const fault = ref('')
  let [latest, loading, stale, pause] = [0, false, false, LEAST_PAUSE_MS]
  let timer: ReturnType<typeof setTimeout> | undefined

  async function reload(): Promise<void> {
    clearTimeout(timer)
    const [own, started] = [++latest, performance.now()]
    ;[timer, loading, stale] = [undefined, true, false]
    const [result] = await Promise.allSettled([query().ids.length > 0 ? load(query()) : undefined])
    if (own !== latest) return
    if (result.status === 'fulfilled') value.value = result.value
    fault.value = result.status === 'rejected' ? messageOf(result.reason) : ''
    // The lab that answers also feeds the workers, so a slow chart is asked for less often.
    pause = Math.max(LEAST_PAUSE_MS, 5 * (performance.now() - started))
    loading = false
    if (stale) reloadSoon()
  }

  function reloadSoon(): void {
    stale = true
    if (!loading) timer ??= setTimeout(reload, pause)
  }

  watch(() => JSON.stringify(query()), reload, { immediate: true })
  onLabEvent((event) => {
    if (event.type === 'history' || (event.type === 'run' && query().ids.includes(event.run.id))) reloadSoon()
  })
  onScopeDispose(() => {
    clearTimeout(timer)
    latest++
  })
  return { value, fault }
}
