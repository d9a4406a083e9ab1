import { readFileSync } from 'node:fs'

export function readProtocol(path: string): Buffer {
  return readFileSync(new URL(`../../protocol/${path}`, import.meta.url))
}

export function vectors(name: string) {
  return JSON.parse(readProtocol(`vectors/${name}.json`).toString())
}

/** A new copy each time. The decoder drops a byte order mark. */
export function transcriptNamed(name: string, list = 'transcripts') {
  return JSON.parse(new TextDecoder().decode(readProtocol(`vectors/${list}/${name}.json`)))
}

/** What `action` gives, or the code that it refuses with. */
export function outcomeOf(action: () => unknown): unknown {
  try {
    return action()
  } catch (error) {
    if (error instanceof Error && 'code' in error) return { code: error.code }
    throw error
  }
}
