import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import type { ArgumentsOf, CallName, LabEvent, ResultOf, SavedFile } from '../../lab/api.ts'
import { host } from '../host/host.ts'
import { useNotices } from './notices.ts'

export function onLabEvent(listener: (event: LabEvent) => void): void {
  onScopeDispose(host.onEvent(listener))
}

export interface Loaded<Result> {
  /** The last answer. It stays while the next is on its way, so that nothing flickers. */
  result: ShallowRef<Result | undefined>
  error: ShallowRef<Error | undefined>
  /** From the moment the arguments change until their answer is here. */
  busy: ComputedRef<boolean>
  reload: () => Promise<void>
}

/** Keeps a call's answer up to date with its arguments. Undefined arguments make no call. */
export function useCall<Name extends CallName>(
  name: Name,
  argumentsOf: () => ArgumentsOf<Name> | undefined,
): Loaded<ResultOf<Name>> {
  const result = shallowRef<ResultOf<Name>>()
  const error = shallowRef<Error>()
  const question = computed(() => JSON.stringify(argumentsOf() ?? null))
  const answered = shallowRef<string>()
  let [latest, shown] = [0, 0]

  async function reload(): Promise<void> {
    const [turn, args, asked] = [++latest, argumentsOf(), question.value]
    answered.value = undefined
    const [answer, failure] = await Promise.resolve(args && host.call(name, args)).then(
      (value) => [value, undefined] as const,
      (thrown: Error) => [undefined, thrown] as const,
    )
    // An answer is shown even if a later call is under way, or a drag would show none. Null marks a call passed over.
    if (turn < shown || (answer === null && turn < latest)) return
    shown = turn
    result.value = answer as ResultOf<Name> | undefined
    error.value = failure
    if (turn === latest) answered.value = asked
  }

  watch(question, reload, { immediate: true })
  return { result, error, busy: computed(() => answered.value !== question.value), reload }
}

/** Asks where to save each file once it is made, and says how that went. */
export async function saveFiles(making: SavedFile | Promise<SavedFile | SavedFile[]>): Promise<void> {
  const notices = useNotices()
  await notices.attempt(async () => {
    for (const { name, bytes, warning } of [await making].flat()) {
      if (!(await host.saveFile(name, bytes))) return
      notices.say(warning ? `Saved ${name}. ${warning}` : `Saved ${name}`, { stays: !!warning })
    }
  })
}

/** As `useCall`, and again whenever runs, projects or programs are added, edited or deleted. */
export function useListed<Name extends CallName>(
  name: Name,
  argumentsOf: () => ArgumentsOf<Name> | undefined,
): Loaded<ResultOf<Name>> {
  const loaded = useCall(name, argumentsOf)
  onLabEvent(({ type }) => void (type === 'history' && loaded.reload()))
  return loaded
}
