// Sorting a million texts by comparing them takes seconds. This sorts numbers made of a few letters at a time.

const lettersPerKey = 4
/** Stands for itself and every later code unit, so texts that reach one are left to be compared whole. */
const highest = 0xff
const fewTexts = 3
const fewKeys = 40

/** One byte for each code unit, and 0 past the end. The last byte is `highest` if any is. */
function keyOf(text: string, from: number): number {
  let key = 0
  for (let at = from, code = 0; at < from + lettersPerKey; at++) {
    if (code !== highest) code = at < text.length ? Math.min(text.charCodeAt(at) + 1, highest) : 0
    key = (key << 8) | code
  }
  return key >>> 0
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

const places = new Uint32Array(257)

/** One pass of a radix sort. Four of them, there and back, leave the stretch where it began. */
function dealByByte(from: Keyed, to: Keyed, start: number, end: number, shift: number): void {
  places.fill(0)[0] = start
  for (let at = start; at < end; at++) places[((from.keys[at] >>> shift) & 0xff) + 1]++
  for (let byte = 1; byte < 256; byte++) places[byte] += places[byte - 1]
  for (let at = start; at < end; at++) {
    const place = places[(from.keys[at] >>> shift) & 0xff]++
    to.order[place] = from.order[at]
    to.keys[place] = from.keys[at]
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
    if (end - start <= fewKeys) insertByKeys(sorted, start, end)
    else {
      for (const shift of [0, 16]) {
        dealByByte(sorted, spare, start, end, shift)
        dealByByte(spare, sorted, start, end, shift + 8)
      }
    }
    for (let first = start, next = start; first < end; first = next) {
      while (next < end && keys[next] === keys[first]) next++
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
    // The texts are read as they lie in memory. In sorted order, nearly every one would miss the processor's cache.
    for (let position = 0; position < length; position++) {
      if (isSettled[position] === 0) spare.keys[position] = keyOf(texts[position], from)
    }
    for (let at = 0; at < tied.length; at += 2) {
      for (let rank = tied[at]; rank < tied[at + 1]; rank++) keys[rank] = spare.keys[order[rank]]
    }
    const stillTied: number[] = []
    for (let at = 0; at < tied.length; at += 2) refine(tied[at], tied[at + 1], stillTied)
    tied = stillTied
  }
  return order
}

export function sortedTexts(texts: readonly string[]): string[] {
  if (texts.every((text, at) => at === 0 || texts[at - 1] <= text)) return [...texts]
  const order = textOrder(texts)
  return texts.map((_, rank) => texts[order[rank]])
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
