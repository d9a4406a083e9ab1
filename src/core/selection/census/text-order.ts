// Sorting a million texts by comparing them takes seconds. This sorts numbers made of a few letters at a time.

const lettersPerKey = 4
/** Stands for itself and every later code unit, so texts that reach one are left to be compared whole. */
const highest = 0xff
const fewTexts = 3
const fewKeys = 40

/** One byte for each code unit, and 0 past the end. The last byte is `highest` if any is. */
function keyOf(text: string, from: number): number {
  const end = Math.min(from + lettersPerKey, text.length)
  let key = 0
  for (let at = from; at < end; at++) {
    const code = text.charCodeAt(at) + 1
    const shift = 8 * (from + lettersPerKey - 1 - at)
    if (code >= highest) return key | (highest << shift) | highest
    key |= code << shift
  }
  return key
}

/** The texts are read as they lie in memory. In sorted order, nearly every one would miss the processor's cache. */
function readKeys(texts: readonly string[], from: number, isSettled: Uint8Array, keys: Uint32Array): void {
  for (let position = 0; position < texts.length; position++) {
    if (isSettled[position] === 0) keys[position] = keyOf(texts[position], from)
  }
}

function sortByComparing(order: Uint32Array, start: number, end: number, texts: readonly string[]): void {
  if (end - start > fewTexts) {
    order
      .subarray(start, end)
      .sort((one, other) => (texts[one] < texts[other] ? -1 : Number(texts[one] > texts[other])))
    return
  }
  for (let next = start + 1; next < end; next++) {
    const position = order[next]
    let at = next
    for (; at > start && texts[position] < texts[order[at - 1]]; at--) order[at] = order[at - 1]
    order[at] = position
  }
}

/** Positions, each beside its key. */
interface Keyed {
  order: Uint32Array
  keys: Uint32Array
}

function insertByKeys({ order, keys }: Keyed, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const position = order[next]
    const key = keys[next]
    let at = next
    for (; at > start && key < keys[at - 1]; at--) {
      order[at] = order[at - 1]
      keys[at] = keys[at - 1]
    }
    order[at] = position
    keys[at] = key
  }
}

const places = new Int32Array(257)

/** One pass of a radix sort, by the byte at `shift`. */
function dealByByte({ order, keys }: Keyed, to: Keyed, start: number, end: number, shift: number): void {
  const { order: toOrder, keys: toKeys } = to
  places.fill(0)[0] = start
  for (let at = start; at < end; at++) places[((keys[at] >>> shift) & 0xff) + 1]++
  for (let byte = 1; byte < 256; byte++) places[byte] += places[byte - 1]
  for (let at = start; at < end; at++) {
    const key = keys[at]
    const place = places[(key >>> shift) & 0xff]++
    toOrder[place] = order[at]
    toKeys[place] = key
  }
}

// Each long loop has a function to itself, so that the engine need not compile it again on reaching what follows it.

function differingBits(keys: Uint32Array, start: number, end: number): number {
  let bits = 0
  for (let at = start; at < end; at++) bits |= keys[at] ^ keys[start]
  return bits
}

/** Where the run of keys ends that agree with the one at `first`, apart from their lowest `shift` bits. */
function endOfRun(keys: Uint32Array, first: number, end: number, shift: number): number {
  let next = first + 1
  while (next < end && (keys[next] ^ keys[first]) >>> shift === 0) next++
  return next
}

function gatherKeys({ order, keys }: Keyed, start: number, end: number, byPosition: Uint32Array): void {
  for (let rank = start; rank < end; rank++) keys[rank] = byPosition[order[rank]]
}

/** Sorts a stretch by the highest byte in which its keys differ, and then each part of it likewise. */
function sortByKeys(sorted: Keyed, spare: Keyed, start: number, end: number): void {
  const { order, keys } = sorted
  if (end - start <= fewKeys) {
    insertByKeys(sorted, start, end)
    return
  }
  const bits = differingBits(keys, start, end)
  if (bits === 0) return
  const shift = (31 - Math.clz32(bits)) & ~7
  dealByByte(sorted, spare, start, end, shift)
  order.set(spare.order.subarray(start, end), start)
  keys.set(spare.keys.subarray(start, end), start)
  for (let first = start, next = start; shift > 0 && first < end; first = next) {
    next = endOfRun(keys, first, end, shift)
    sortByKeys(sorted, spare, first, next)
  }
}

/** The positions of the texts, in the order of `sort()`: by UTF-16 code units, and equal ones as they stand. */
export function textOrder(texts: readonly string[]): Uint32Array {
  const { length } = texts
  const [sorted, spare] = [0, 1].map(() => ({ order: new Uint32Array(length), keys: new Uint32Array(length) }))
  const { order, keys } = sorted
  const isSettled = new Uint8Array(length)
  for (let position = 0; position < length; position++) order[position] = position

  /** Sorts a stretch by its keys, and notes the parts of it that are still tied. */
  const refine = (start: number, end: number, tied: number[]): void => {
    sortByKeys(sorted, spare, start, end)
    for (let first = start, next = start; first < end; first = next) {
      next = endOfRun(keys, first, end, 0)
      const last = keys[first] & highest
      if (next - first > fewTexts && last !== 0 && last !== highest) tied.push(first, next)
      else {
        if (last !== 0) sortByComparing(order, first, next, texts)
        for (let at = first; at < next; at++) isSettled[order[at]] = 1
      }
    }
  }

  // The starts and ends of the stretches of `order` whose texts agree up to `from`.
  for (let from = 0, tied = [0, length]; tied.length > 0; from += lettersPerKey) {
    readKeys(texts, from, isSettled, spare.keys)
    for (let at = 0; at < tied.length; at += 2) gatherKeys(sorted, tied[at], tied[at + 1], spare.keys)
    const stillTied: number[] = []
    for (let at = 0; at < tied.length; at += 2) refine(tied[at], tied[at + 1], stillTied)
    tied = stillTied
  }
  return order
}

export function sortedTexts(texts: readonly string[]): string[] {
  const sorted = texts.slice()
  if (texts.every((text, at) => at === 0 || texts[at - 1] <= text)) return sorted
  const order = textOrder(texts)
  // `map` would look inside each text that it stores, and miss the processor's cache every time.
  for (let rank = 0; rank < sorted.length; rank++) sorted[rank] = texts[order[rank]]
  return sorted
}

/** Visits the texts of ascending lists in ascending order, and equal ones in the order of their lists. */
export function merge(lists: readonly (readonly string[])[], visit: (text: string, list: number) => void): void {
  // A knock-out between the lists' next texts. Match 1 is the final, and the lists themselves are numbered from `size`.
  const size = 2 ** Math.ceil(Math.log2(Math.max(1, lists.length)))
  const winners = Uint32Array.from({ length: 2 * size }, (_, match) => Math.max(0, match - size))
  const heads = Array.from({ length: size }, (_, list): string | undefined => lists[list]?.[0])
  const taken = new Uint32Array(size)
  const play = (match: number): void => {
    const left = heads[winners[2 * match]]
    const right = heads[winners[2 * match + 1]]
    winners[match] = winners[right === undefined || (left !== undefined && left <= right) ? 2 * match : 2 * match + 1]
  }
  for (let match = size - 1; match > 0; match--) play(match)
  for (let text = heads[winners[1]]; text !== undefined; text = heads[winners[1]]) {
    const list = winners[1]
    visit(text, list)
    heads[list] = lists[list][++taken[list]]
    for (let match = (size + list) >> 1; match > 0; match >>= 1) play(match)
  }
}
