import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js'

/**
 * A user's file as text: UTF-8, unless a byte-order mark says UTF-16, as after Windows PowerShell's `>`. Gives
 * `undefined` for bytes that are not valid in that encoding. Records themselves are only ever UTF-8.
 */
export function textOfFile(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}
