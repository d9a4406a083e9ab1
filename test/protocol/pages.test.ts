// The pages are checked against the code and the vectors wherever that can be done by machine.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'
import { isErrorCode } from '../../src/errors.js'
import { readProtocol, vectors } from './vectors.js'

const root = new URL('../../', import.meta.url)
const filesIn = (folder: string): string[] => readdirSync(new URL(folder, root), { recursive: true })
const pages = new Map(
  filesIn('protocol')
    .filter((name) => name.endsWith('.md'))
    .map((name) => [name, readProtocol(name).toString()]),
)
const readme = pages.get('README.md')
const lists = filesIn('protocol/vectors').flatMap((file) => /^([\w-]+)\.json$/.exec(file)?.[1] ?? [])

const anchorOf = (heading: string): string => heading.toLowerCase().replaceAll(' ', '-')
const anchorsIn = (page: string): string[] =>
  [...(pages.get(page) ?? '').matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading))

it('every link between the pages leads somewhere', () => {
  const links = [...pages].flatMap(([page, text]) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
      page,
      file: file ? posix.join(posix.dirname(page), file) : page,
      anchor,
    })),
  )
  const broken = links.filter(({ file, anchor }) =>
    anchor && pages.has(file) ? !anchorsIn(file).includes(anchor) : !existsSync(new URL(`protocol/${file}`, root)),
  )
  expect(links.length).toBeGreaterThan(100)
  expect(broken).toEqual([])
})

it('every heading that the code cites exists', () => {
  const sources = filesIn('src').filter((name) => /\.tsx?$/.test(name))
  const cited = sources.flatMap((name) => {
    const text = readFileSync(new URL(`src/${name}`, root), 'utf8')
    const forms = [
      /"(?<heading>[^"\n]+)" in protocol\/(?<page>[\w/-]+\.md)/g,
      /protocol\/(?<page>[\w/-]+\.md), "(?<heading>[^"\n]+)"/g,
    ]
    return forms.flatMap((form) => [...text.matchAll(form)].map(({ groups }) => ({ name, ...groups })))
  })
  expect(cited.length).toBeGreaterThan(20)
  expect(cited.filter(({ page, heading }) => !anchorsIn(page).includes(anchorOf(heading)))).toEqual([])
})

it('the pages count the vectors rightly, and most of them must fail', () => {
  const mustFail = ({ code, valid, message, expect: stated }) =>
    code || stated?.code || valid === false || message === null
  const counts = lists.map((name) => [name, vectors(name).length, vectors(name).filter(mustFail).length])
  const rows = [...[...pages.values()].join('\n').matchAll(/^\| `([\w-]+)\.json` +\| (\d+) +\| (\d+) /gm)]
  expect(rows.map(([, name, all, failing]) => [name, Number(all), Number(failing)]).sort()).toEqual(counts.sort())
  expect(counts.reduce((margin, [, all, failing]) => margin + 2 * failing - all, 0)).toBeGreaterThan(0)
})

it('the README lists real codes, and each but those between nodes has a vector', () => {
  const listed = [...readme.split('## Error codes')[1].matchAll(/`([a-z-]+)`/g)].map(([, code]) => code)
  const shown = lists.flatMap(vectors).flatMap(({ code, expect: stated }) => code ?? stated?.code ?? [])
  const live = ['invitation-refused', 'link-cycle', 'link-unknown', 'catching-up', 'peer-misbehaved']
  const ofFiles = ['file-unreadable', 'key-replaced', 'version-older']
  const elsewhere = [...pages].flatMap(([page, text]) => (page === 'README.md' ? [] : text)).join()
  expect(listed.filter((code) => !elsewhere.includes(`\`${code}\``))).toEqual([])
  expect(listed.filter((code) => !isErrorCode(code))).toEqual([])
  expect(new Set(listed)).toEqual(new Set([...shown, ...live, ...ofFiles]))
})

it('the vectors draw by every method', () => {
  const plans = vectors('draws').flatMap(({ plan, code }) => (code ? [] : plan))
  const methods = plans.flatMap(({ parts }) => (parts.length === 0 ? 'laminar' : parts.map(({ method }) => method)))
  expect(new Set(methods)).toEqual(new Set(['laminar', 'lottery', 'semi-laminar', 'priority', 'repeated']))
})

it('the second auditor imports nothing from src, even indirectly', () => {
  const { metafile } = buildSync({
    absWorkingDir: fileURLToPath(root),
    entryPoints: ['test/protocol/auditor/transcript.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    metafile: true,
    write: false,
  })
  const inputs = Object.keys(metafile.inputs)
  expect(inputs).toContain('test/selection/support/twin.ts')
  expect(inputs.filter((path) => !path.startsWith('test/'))).toEqual([])
})
