// LevelDB is an addon in machine code, which a system may refuse to load.
import { AssemblyError, messageOf } from '../../errors.js'

/** Puts a failure to load the addon into words, and gives any other error back as it is. */
export function explainAddon(error: unknown): unknown {
  const reason = messageOf(error).split('\n')[0]
  const isBlocked = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_DLOPEN_FAILED'
  if (!isBlocked && !reason.startsWith('No native build was found')) return error
  return new AssemblyError(
    'file-unreadable',
    'This computer will not load the part of the program that stores an assembly. Your data is unharmed. A virus ' +
      "scanner, or Windows' Smart App Control, may have blocked or removed that part. Allow it there and install the " +
      `program again, or use another computer. The system said: ${reason}`,
  )
}
