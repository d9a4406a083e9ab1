import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { schemas } from '../../scripts/protocol/schemas.js'
import { readProtocol } from './vectors.js'

it('the committed schemas are those of the code, or else `npm run protocol` is due', () => {
  const files = readdirSync(new URL('../../protocol/schemas', import.meta.url))
  const committed = files.map((file) => [file.replace('.json', ''), JSON.parse(`${readProtocol(`schemas/${file}`)}`)])
  expect(Object.fromEntries(committed)).toEqual(schemas)
})
