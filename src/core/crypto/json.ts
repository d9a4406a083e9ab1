// JSON in pieces, so that a million tickets are never held as one more long text.
import canonicalize from 'canonicalize'

interface Style {
  keysOf(value: object): string[]
  encode(value: object): string
}

const longList = 64
/** Small enough for the collector to drop a piece cheaply. */
const itemsPerPiece = 1024

function holdsLongList(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return false
  return (Array.isArray(value) && value.length > longList) || Object.values(value).some(holdsLongList)
}

function* listPieces(items: unknown[], style: Style): Generator<string> {
  const step = items.length > longList && !holdsLongList(items[0]) ? itemsPerPiece : 1
  for (let start = 0; start < items.length; start += step) {
    const item = items[start]
    const isLong = step === 1 && holdsLongList(item)
    yield (start === 0 ? '[' : ',') + (isLong ? '' : style.encode(items.slice(start, start + step)).slice(1, -1))
    if (isLong) yield* piecesOf(item, style)
  }
  yield ']'
}

function* piecesOf(value: object, style: Style): Generator<string> {
  if (!holdsLongList(value)) return yield style.encode(value)
  if (Array.isArray(value)) return yield* listPieces(value, style)
  let before = '{'
  for (const key of style.keysOf(value)) {
    const member = (value as Record<string, unknown>)[key]
    const isLong = holdsLongList(member)
    const text = style.encode({ [key]: isLong ? 0 : member }).slice(1, isLong ? -2 : -1)
    if (text === '') continue
    yield before + text
    if (isLong) yield* piecesOf(member, style)
    before = ','
  }
  yield '}'
}

const canonicalStyle: Style = {
  keysOf: (value) => Object.keys(value).sort(),
  // RFC 8785 writes a string as JSON.stringify does, which takes a whole list many times faster.
  encode: (value) =>
    Array.isArray(value) && value.every((item) => typeof item === 'string' && item.isWellFormed())
      ? JSON.stringify(value)
      : (canonicalize(value) as string),
}

/** Joined, they are the value's encoding by RFC 8785. */
export function canonicalPieces(value: object): Generator<string> {
  return piecesOf(value, canonicalStyle)
}

export function isCanonical(text: string, value: object): boolean {
  let at = 0
  for (const piece of canonicalPieces(value)) {
    if (text.slice(at, at + piece.length) !== piece) return false
    at += piece.length
  }
  return at === text.length
}

/** The encoding, with the line end that a transcript has. */
export function* canonicalFile(value: object): Generator<string> {
  yield* canonicalPieces(value)
  yield '\n'
}

/** Joined, they are what `JSON.stringify` gives. */
export function jsonPieces(value: object): Generator<string> {
  return piecesOf(value, { keysOf: Object.keys, encode: JSON.stringify })
}
