import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { asArgument } from '../../src/cli/terminal/output.js'

const pasted = (name) => execFileSync('sh', ['-c', `printf '[%s]' ${asArgument(name)}`], { encoding: 'utf8' })

test.each(['South', 'St. Mary’s (East)', "Parks & O'Neill", 'Süd-Ost 2', '北区'])(
  'a suggested command passes on %s as it is',
  (name) => expect(pasted(name)).toBe(`[${name}]`),
)

test.each(['$(echo run)', '`echo run`', 'a"; echo run; "', 'a\\', '%PATH%', 'a!!', 'a“ b', '--json'])(
  'a suggested command leaves out %s',
  (name) => expect(pasted(name)).toBe('[NAME]'),
)
