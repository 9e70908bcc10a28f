import { InputError } from '../model/input-error.ts'

const BAD_PLACES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to write there',
  EROFS: 'its disk is read-only',
}

function causeOf({ code, syscall, message }: NodeJS.ErrnoException): string {
  // Windows refuses to replace a file that is open, as one in Excel or a PDF reader is.
  if (code === 'EBUSY' || (code === 'EPERM' && syscall === 'rename')) {
    return 'it is open in another program, or is read-only. Close it there, or choose another name'
  }
  if (code === 'EPERM') return BAD_PLACES.EACCES
  return code === 'ENOSPC' ? 'there is no space left on its disk' : message
}

/** Why a file that the user named could not be written, in a user's words. Any other error is returned as it is. */
export function writeFault(error: unknown, name: string): unknown {
  const fault = error as NodeJS.ErrnoException
  const { code = '', syscall } = fault
  if (!syscall) return error
  if (code in BAD_PLACES) return new InputError(`${name} cannot be written: ${BAD_PLACES[code]}`)
  return new Error(`${name} cannot be written: ${causeOf(fault)}`, { cause: error })
}
