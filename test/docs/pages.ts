import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/command.js'

export function pagesIn(folder) {
  return readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`)
}

export const pages = ['README.md', ...pagesIn('docs')]

export function textOf(page) {
  return readFileSync(join(root, page), 'utf8')
}

export function blocksOf(page, language) {
  return [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter(([, tag]) => tag === language)
    .map(([, , body]) => body)
}
