// Files of invented members.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { dice } from '../instances.js'
import { scratch } from './tools.js'

const given = 'ada bo carla dev elif femi grace hugo ines jon kaya li maria noor omar priya'.split(' ')
const family = 'adams berg costa diaz evans fischer garcia haddad ito jones khan lopez martin novak'.split(' ')
const domains = ['example.org', 'example.com', 'mail.example.net', 'post.example']

const idOf = (number) => `m${String(number).padStart(7, '0')}`
const pick = (words, number) => words[Math.floor(number) % words.length]

/** By their headings. Many addresses begin alike, as real ones do, which makes them slow to sort. */
export const shapes = {
  email: (number) => `${pick(given, number)}.${pick(family, number / 16)}${number}@${pick(domains, number / 7)}`,
  'id,assembly': (number) => `${idOf(number)},Nation`,
  'id,name,email': (number) => `${idOf(number)},Person ${idOf(number)},${idOf(number)}@example.org`,
}

/** In no order, since sorting what is already sorted costs next to nothing. */
export function membersFile(header, people, first = 0) {
  const { between } = dice('draw')
  const numbers = Array.from({ length: people }, (_, index) => first + index)
  for (let last = people - 1; last > 0; last--) {
    const other = between(0, last)
    ;[numbers[last], numbers[other]] = [numbers[other], numbers[last]]
  }
  const path = join(scratch(), 'members.csv')
  writeFileSync(path, `${header}\n${numbers.map(shapes[header]).join('\n')}\n`)
  return path
}
