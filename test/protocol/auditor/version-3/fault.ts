// How a check fails: it throws a Fault with the protocol's error code.

export class Fault extends Error {
  constructor(code, step) {
    super(code)
    this.code = code
    this.step = step
  }
}

export function need(condition, code) {
  if (!condition) throw new Fault(code)
}

/** Runs a check, and gives `{ value }` or the `{ code }` of its fault. */
export function attempt(check) {
  try {
    return { value: check() }
  } catch (error) {
    if (error instanceof Fault) return { code: error.code }
    throw error
  }
}

/** Runs one named step of an audit. An outer step's name replaces an inner one's. */
export function step(name, check) {
  const { value, code } = attempt(check)
  if (code) throw new Fault(code, name)
  return value
}
