import { inEnglish } from './messages/english.js'
import { type Message, say, type Text, verbatim } from './messages/message.js'

/**
 * Every expected failure has a stable code. `input` means that what was given could not be used as it stands (exit
 * code 2); `refused` means that it was understood and turned down (exit code 1).
 */
const catalogue = {
  usage: 'input',
  'file-unreadable': 'input',
  'file-unwritable': 'input',
  'limit-exceeded': 'refused',
  cancelled: 'refused',

  'roster-empty': 'input',
  'roster-unreadable': 'input',
  'roster-ambiguous': 'input',
  'roster-doubtful': 'input',
  'column-unknown': 'input',
  'person-unknown': 'input',
  'person-repeated': 'input',

  'census-invalid': 'input',
  'assembly-unknown': 'input',
  'assembly-repeated': 'input',
  'graph-cycle': 'input',
  'seats-invalid': 'input',
  'seats-too-few': 'refused',
  'method-unsuitable': 'refused',

  'plan-invalid': 'refused',
  'plan-overclaims': 'refused',
  'lottery-missing-row': 'refused',
  'lottery-size': 'refused',
  'lottery-overdrawn': 'refused',
  'lottery-inheritance': 'refused',
  'lottery-floor': 'refused',
  'lottery-chances': 'refused',
  'lottery-share': 'refused',
  'lottery-targets': 'refused',
  'targets-invalid': 'input',
  'targets-unmet': 'refused',
  'guarantee-unmet': 'refused',

  'transcript-unreadable': 'input',
  'version-newer': 'input',
  'version-older': 'refused',
  'record-malformed': 'refused',
  'record-signature': 'refused',
  'record-missing': 'refused',
  'record-stray': 'refused',
  'charter-invalid': 'refused',
  'enrolment-invalid': 'refused',
  'attempt-invalid': 'refused',
  'lock-invalid': 'refused',
  'reveal-invalid': 'refused',
  'recovery-invalid': 'refused',
  'request-invalid': 'refused',
  'answer-invalid': 'refused',
  'change-invalid': 'refused',
  'share-invalid': 'refused',
  'proof-invalid': 'refused',
  'fingerprint-mismatch': 'refused',
  'seed-mismatch': 'refused',
  'seats-mismatch': 'refused',
  'chain-broken': 'refused',
  'receipt-unreadable': 'input',
  'receipt-unknown': 'refused',

  'store-missing': 'input',
  'store-exists': 'refused',
  'store-locked': 'refused',
  'store-damaged': 'refused',
  'store-unwritable': 'refused',
  'backup-unreadable': 'input',
  'catching-up': 'refused',
  'key-replaced': 'refused',
  'passphrase-needed': 'input',

  'invitation-unreadable': 'input',
  'invitation-refused': 'refused',
  'link-cycle': 'refused',
  'link-unknown': 'input',
  'peer-unreachable': 'refused',
  'peer-misbehaved': 'refused',
  'port-taken': 'refused',
  'node-stopped': 'refused',

  'round-open': 'refused',
  'round-none': 'refused',
  'round-locked': 'refused',
  'round-stopped': 'refused',
  'round-key-missing': 'refused',
} as const

export type ErrorCode = keyof typeof catalogue

/** A failure that the user can act on. The message says what happened, where, and what to do next. */
export class AssemblyError extends Error {
  override readonly name = 'AssemblyError'
  readonly code: ErrorCode
  /** The message as a code and values, for wording in another language. */
  readonly saying: Message

  constructor(code: ErrorCode, message: Text, options?: ErrorOptions) {
    super(inEnglish(message), options)
    this.code = code
    this.saying = typeof message === 'string' ? verbatim(message) : message
  }

  get exitCode(): 1 | 2 {
    return catalogue[this.code] === 'input' ? 2 : 1
  }
}

export function isErrorCode(value: unknown): value is ErrorCode {
  return typeof value === 'string' && Object.hasOwn(catalogue, value)
}

/** Gives the result, or else the `AssemblyError` that was thrown. Any other error is a bug, and is thrown on. */
export function orRefusal<Result>(work: () => Result): Result | AssemblyError {
  try {
    return work()
  } catch (error) {
    if (error instanceof AssemblyError) return error
    throw error
  }
}

export function ensure(condition: unknown, code: ErrorCode, message: Text): asserts condition {
  if (!condition) throw new AssemblyError(code, message)
}

/** For what the code itself must keep true. These stay on in production: a wrong draw is worse than no draw. */
export function invariant(condition: unknown, claim: string): asserts condition {
  if (!condition) throw new Error(`Internal error: expected that ${claim}`)
}

/** libp2p and browsers can reject with things that are not errors. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : inEnglish(say('noReason'))
}

export function reasonOf(error: unknown): Message {
  if (error instanceof AssemblyError) return error.saying
  return error instanceof Error ? verbatim(error.message) : say('noReason')
}

/** An error as data, since its class does not survive the trip from a worker, or from the local API. */
export interface Failure {
  code?: string
  message: string
  saying?: Message
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof AssemblyError)) return { message: messageOf(error) }
  return { code: error.code, message: error.message, saying: error.saying }
}

export function errorFrom({ code, message, saying }: Failure): Error {
  if (!isErrorCode(code)) return new Error(message)
  // A node of another version may send no saying, or one that this version words differently or not at all.
  return new AssemblyError(code, saying && isWordedAs(saying, message) ? saying : message)
}

function isWordedAs(saying: Message, message: string): boolean {
  try {
    const worded = inEnglish(saying)
    // A page lacks the terminal's wording, and only needs to know the code.
    return 'document' in globalThis ? worded !== saying.code : worded === message
  } catch {
    return false
  }
}
