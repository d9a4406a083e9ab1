// What the reference lists is permanent, so it must list everything, and nothing that is gone.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { createProgram } from '../../src/cli/program.js'
import * as library from '../../src/index.js'
import { commands } from '../../src/node/commands/table.js'
import { root } from '../support/command.js'
import { pages, pagesIn, textOf } from './pages.js'

const notes = ['locales', 'src/node/rules', 'src/node/store', 'test/simulator'].flatMap(pagesIn)
const reference = textOf('docs/reference.md')
const [commandSection, librarySection, apiSection] = reference.split(/^## /m).slice(1)
const rowsOf = (section) => section.split('\n').filter((line) => line.startsWith('| `'))
const flagsIn = (text) => text.match(/--[a-z][a-z-]+/g) ?? []

function leavesOf(command, path = []) {
  if (command.commands.length === 0) return [{ name: path.join(' '), flags: command.options.map(({ long }) => long) }]
  return command.commands.flatMap((each) => leavesOf(each, [...path, each.name()]))
}

test('it lists each command with exactly its options', () => {
  const rosterFlags = flagsIn(textOf('docs/rosters.md').split('## When a guess is wrong')[1])
  const sheetFlags = [...rosterFlags, ...flagsIn(commandSection.split('The last five')[1])]
  const rows = rowsOf(commandSection).filter((row) => !row.startsWith('| `--'))
  const listed = rows.map((row) => ({ name: /`([a-z -]+)/.exec(row)[1].trim(), flags: flagsIn(row).sort() }))
  const actual = leavesOf(createProgram()).map(({ name, flags }) => {
    const shared = flags.includes('--sheet') ? sheetFlags : []
    return { name, flags: flags.filter((flag) => !shared.includes(flag)).sort() }
  })
  expect(listed).toEqual(actual)
})

test('it lists each export of the library, and each command of the local API', () => {
  const namesIn = (section) => rowsOf(section).flatMap((row) => row.split('|')[1].match(/(?<=`)\w+/g))
  expect(namesIn(librarySection).sort()).toEqual(Object.keys(library).sort())
  const served = [
    ...Object.keys(commands),
    'backup',
    'status',
    'init',
    'restore',
    'repair',
    'federate',
    'folder',
    'folders',
    'handOver',
    'quit',
    'renewToken',
    'hello',
    'phones',
    'messages',
  ]
  expect(namesIn(apiSection).sort()).toEqual(served.sort())
})

test('every link in the docs leads to a file, and to a heading that it has', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = [...pages, ...notes, 'CHANGELOG.md', ...['protocol', 'protocol/annex'].flatMap(pagesIn)].flatMap(
    (page) =>
      [...textOf(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({ page, path, anchor })),
  )
  const broken = links.filter(({ page, path, anchor }) => {
    const file = path ? join(root, dirname(page), path) : join(root, page)
    return !existsSync(file) || (anchor !== '' && !anchorsOf(relative(root, file)).includes(anchor))
  })
  expect(links.length).toBeGreaterThan(40)
  expect(broken).toEqual([])
})

test('the README leads to every page, and every picture is shown', () => {
  expect(pagesIn('docs').filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([])
  const manual = pages.map(textOf).join('')
  expect(readdirSync(join(root, 'docs/images')).filter((name) => !manual.includes(`images/${name})`))).toEqual([])
})
