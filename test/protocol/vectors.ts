import { readFileSync } from 'node:fs'

export function readProtocol(path: string): Buffer {
  return readFileSync(new URL(`../../protocol/${path}`, import.meta.url))
}

/** These frozen files say that they are of version 3, which was then unknown. Their charters are older. */
const overtaken = ['transcripts/bad-file-version', 'terms/bad-file-version-3']

export function vectors(name: string) {
  const list = JSON.parse(readProtocol(`vectors/${name}.json`).toString())
  const expect = { ok: false, step: 'Charter', code: 'charter-invalid' }
  return list.map((each) => (overtaken.includes(`${name}/${each.name}`) ? { ...each, expect } : each))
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
