/** Runs work one piece at a time, in the order given. A piece that fails does not stop the next. */
export class Queue {
  #latest: Promise<unknown> = Promise.resolve()

  /** Settles once all that has been given so far is over, and never fails. */
  get idle(): Promise<unknown> {
    return this.#latest
  }

  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#latest.then(work)
    this.#latest = result.catch(() => {})
    return result
  }
}
