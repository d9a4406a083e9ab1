// Bundles src/web into dist/pages: the dashboard, the app for phones and static hosts, and the one-file auditor.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { build } from 'esbuild'
import { auditorFile, emptySlot, languageSlot } from '../dist/print/notice.js'
import { appPolicy, auditorPolicy, dashboardPolicy } from '../dist/server/pages.js'
import { languages, readLanguage } from './catalogue.js'
import { fetchedCatalogues, heldCatalogues, sourceOf, textsFor } from './page-languages.js'
import { leanLibraries } from './page-libraries.js'
import { joinedParts, partNamed } from './page-parts.js'

const { product } = readLanguage('en')
const folder = 'dist/pages'
const icon = readFileSync('src/web/styles/icon.svg', 'utf8')
const languageFile = (language) => `texts-${language}.js`
const common = {
  bundle: true,
  minify: true,
  write: false,
  target: 'es2022',
  outdir: folder,
  logLevel: 'warning',
  // The pages fetch highs.wasm, and do without the copy that package.json has for other people's bundles.
  alias: { highs: './node_modules/highs/build/highs.mjs' },
  charset: 'utf8',
  metafile: true,
}
/** What is fetched only when it is needed: other languages, the solver, libsodium, workbooks, phone numbers and targets. */
const seldomNeeded =
  /^built:|node_modules\/highs\/|^src\/(roster\/.*(workbook|xlsx|phone)|core\/(selection\/targets\/|crypto\/(voprf|fast-proofs)))/
/** What someone with no assembly can reach: the welcome, the audit and the draw from one spreadsheet. */
const isForVisitors = (source) =>
  source.startsWith('src/web/entries/') || ['tools', 'search'].map(partNamed).includes(source)

function sha256(contents, encoding) {
  return createHash('sha256').update(contents).digest(encoding)
}

/** Gives the text, and the paths of the project's files that are in it. */
async function bundleAlone(entry, options) {
  const { outputFiles, metafile } = await build({ ...common, entryPoints: [`src/web/${entry}`], ...options })
  const [{ inputs }] = Object.values(metafile.outputs)
  const paths = Object.keys(inputs).filter((path) => path.startsWith('src/') && inputs[path].bytesInOutput > 0)
  return { text: outputFiles[0].text, paths }
}

/** The script that tells a browser that it is too old, in syntax that such a browser has. */
async function tooOldScript() {
  const texts = Object.fromEntries(languages.map((each) => [each, readLanguage(each).product.tooOld]))
  const options = { target: 'es2015', define: { tooOld: JSON.stringify(texts) } }
  return (await bundleAlone('entries/start/too-old.ts', options)).text
}

function page(policy, head, body) {
  return `<!doctype html>
<html lang="en" dir="${product.direction}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${product.name}</title>
${head}
</head>
<body>
<noscript>${product.needsScripts}</noscript>
<div id="root"></div>
${body}
</body>
</html>
`
}

async function auditorPage(style) {
  const { text: script, paths } = await bundleAlone('entries/start/auditor.ts', {
    plugins: [heldCatalogues()],
    // An auditor checks a rotation and never searches for one, so the unused import of the search is dropped.
    external: ['*/rotation/search/search.js'],
    // The script waits at its top level, yet cannot be a module: a page on a disk may not start one as a worker.
    format: 'esm',
    banner: { js: '"use strict";(async()=>{' },
    footer: { js: '})()' },
  })
  if (script.includes('search/search.js')) throw new Error('The auditor needs the search for a lottery.')
  // texts.ts names every group, for the screens to import.
  const sources = paths.filter((path) => path !== 'src/web/texts.ts').map((path) => readFileSync(path, 'utf8'))
  const held = languages.map((each) => languageSlot(each, JSON.stringify(textsFor(each, script, sources))))
  return page(
    auditorPolicy(
      [tooOld, script].map((each) => sha256(each, 'base64')),
      sha256(style, 'base64'),
    ),
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">\n<style>${style}</style>`,
    `${emptySlot}\n${held.join('')}<script>${tooOld}</script>\n<script id="auditor">${script}</script>`,
  )
}

function linkedPage(policy, script, head = '') {
  const links = '<link rel="icon" href="icon.svg">\n<link rel="stylesheet" href="style.css">'
  return page(
    policy,
    links + head,
    `<script defer src="too-old.js"></script>\n<script type="module" src="${script}"></script>`,
  )
}

function manifest() {
  const icons = [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }]
  const names = { name: product.name, short_name: product.shortName, description: product.description }
  return JSON.stringify({ ...names, lang: 'en', start_url: '.', display: 'standalone', icons })
}

/** Replaces only what has changed, and each file at once, so that a running node can go on serving the folder. */
function publish(files) {
  mkdirSync(folder, { recursive: true })
  for (const [name, contents] of files) {
    const [path, partial] = [join(folder, name), join('dist', `${process.pid}.part`)]
    if (existsSync(path) && readFileSync(path).equals(Buffer.from(contents))) continue
    writeFileSync(partial, contents)
    renameSync(partial, path)
  }
  for (const name of readdirSync(folder)) if (!files.has(name)) rmSync(join(folder, name), { force: true })
}

const tooOld = await tooOldScript()
const { text: style } = await bundleAlone('styles/index.css')
const [auditor, { outputFiles, metafile }] = await Promise.all([
  auditorPage(style),
  build({
    ...common,
    entryPoints: {
      dashboard: 'src/web/entries/start/dashboard.ts',
      'app-page': 'src/web/entries/start/app.ts',
      'app-node': 'src/web/workers/node.ts',
      'app-jobs': 'src/web/workers/node-jobs.ts',
      jobs: 'src/web/workers/jobs.ts',
      ...Object.fromEntries(
        languages.map((language) => [languageFile(language).replace('.js', ''), sourceOf(language)]),
      ),
    },
    format: 'esm',
    splitting: true,
    plugins: [fetchedCatalogues(), joinedParts(), leanLibraries()],
    // The solver asks for this only when it finds itself in Node.js.
    external: ['node:*'],
  }),
])

const files = new Map([
  ...outputFiles.map(({ path, contents }) => [basename(path), contents]),
  ['dashboard.html', linkedPage(dashboardPolicy, 'dashboard.js')],
  ['index.html', linkedPage(appPolicy, 'app-page.js', '\n<link rel="manifest" href="app.webmanifest">')],
  ['app.webmanifest', manifest()],
  ['style.css', style],
  ['too-old.js', tooOld],
  ['icon.svg', icon],
  ['highs.wasm', readFileSync('node_modules/highs/build/highs.wasm')],
  [auditorFile, auditor],
])

/** These files and all that they cannot run without, with those that they fetch later if `isWanted` says so. */
function needs(names, isWanted = () => false) {
  const found = new Set(names)
  for (const name of found) {
    for (const { kind, external, path } of metafile.outputs[`${folder}/${name}`].imports)
      if (!external && (kind === 'import-statement' || isWanted(metafile.outputs[path].entryPoint)))
        found.add(basename(path))
  }
  return [...found]
}

const isUsual = (source) => !seldomNeeded.test(source)
const scripts = ['app-page.js', 'app-node.js', 'jobs.js']
const forVisitors = needs(scripts, isForVisitors)
const forAssembly = needs([...scripts, 'app-jobs.js'], isUsual)
const release = {
  version: sha256([...files.values()].map((contents) => sha256(contents, 'hex')).join(), 'hex').slice(0, 16),
  essential: ['index.html', 'app.webmanifest', 'style.css', 'too-old.js', 'icon.svg', ...forVisitors],
  parts: { assembly: forAssembly, matching: needs(['app-jobs.js'], (source) => source.includes('voprf')) },
  languages: Object.fromEntries(languages.map((language) => [language, needs([languageFile(language)])])),
  all: [...files.keys()],
}
const offline = await bundleAlone('workers/offline.ts', { define: { release: JSON.stringify(release) } })
files.set('offline.js', offline.text)
publish(files)
