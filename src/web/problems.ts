import { AssemblyError, messageOf } from '../errors.js'
import { problemTexts, said } from './texts.js'
import { LoadFailure } from './workers/thread.js'

export function isLoadFailure(error: unknown): boolean {
  return error instanceof LoadFailure || /dynamically imported module|module script failed/i.test(messageOf(error))
}

export function explain(error: unknown): string {
  if (error instanceof AssemblyError) return said(error.saying)
  return isLoadFailure(error) ? problemTexts.notLoaded : problemTexts.unexpected({ reason: messageOf(error) })
}
