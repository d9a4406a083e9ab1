import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js'

/**
 * A user's file as text. A byte-order mark overrules `encoding`, as after Windows PowerShell's `>`. Gives `undefined`
 * for bytes that are not valid in the encoding. Records themselves are only ever UTF-8.
 */
export function textOfFile(bytes: Uint8Array, encoding = 'utf-8'): string | undefined {
  try {
    return new TextDecoder(getBOMEncoding(bytes) ?? encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}
