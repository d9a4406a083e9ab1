import { createHash } from 'node:crypto'
import { existsSync, readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readProtocol } from './vectors.js'

/** The start of the SHA-256 of each list and then the files that it names, as release 0.2.0 had them. */
const frozen = {
  coin: '3c84b3d8790ebfe69b750b6bcb7585ee',
  fills: '106cc8ea5f9bddd5e7bca1925baf47bb',
  sealed: '571c430fc8799115aec72558f9b0b617',
  terms: '9495e15ff02a0729d36c3e715555d909',
  transcripts: '9194f997ca0d211c97afd2197b3897aa',
}

it.each(Object.entries(frozen))('the vectors of %s are unchanged to the byte', (list, stated) => {
  const folder = new URL(`../../protocol/vectors/${list}`, import.meta.url)
  const files = existsSync(folder) ? readdirSync(folder).sort() : []
  const hash = createHash('sha256')
  for (const path of [`${list}.json`, ...files.map((file) => `${list}/${file}`)])
    hash.update(readProtocol(`vectors/${path}`))
  expect(hash.digest('hex').slice(0, 32)).toBe(stated)
})
