import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/command.js'

const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'))
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)]

export function textOf(page) {
  return readFileSync(join(root, page), 'utf8')
}

export function blocksOf(page, language) {
  return [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter(([, tag]) => tag === language)
    .map(([, , body]) => body)
}
