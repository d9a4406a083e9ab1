// Sets of positions in a log, which mostly come in long runs.
import type { Span } from '../../store/contacts.js'

/** In order, with none that touch. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = []
  for (const [from, until] of spans.toSorted(([one], [other]) => one - other)) {
    const last = result.at(-1)
    if (last && from <= last[1]) last[1] = Math.max(last[1], until)
    else if (from < until) result.push([from, until])
  }
  return result
}

/** The positions below `length` that are in none of these merged spans. */
export function* outside(spans: readonly Span[], length: number): Generator<number> {
  let position = 0
  for (const [from, until] of [...spans, [length, length]]) {
    for (; position < Math.min(from, length); position++) yield position
    position = until
  }
}
