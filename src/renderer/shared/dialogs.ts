import { shallowRef } from 'vue'

/** The topmost last. Nothing outside that one can be reached. */
export const openDialogs = shallowRef<HTMLDialogElement[]>([])
