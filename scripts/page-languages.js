// Puts the files of locales/ into the pages, without the texts that a page cannot say.
import { languages, readLanguage } from './catalogue.js'

export const sourceOf = (language) => `built:${language}`

/** A plugin for esbuild. `modules` has the code of each `built:NAME`, and `standIns` names the one for some imports. */
function providing(modules, standIns) {
  return {
    name: 'catalogues',
    setup(bundler) {
      bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'built' }))
      for (const [path, filter] of Object.entries(standIns))
        bundler.onResolve({ filter }, () => ({ path, namespace: 'built' }))
      bundler.onLoad({ filter: /./, namespace: 'built' }, ({ path }) => ({ contents: modules[path] }))
    },
  }
}

function screensOf(language) {
  const { terminal: _, notes: __, ...texts } = readLanguage(language)
  return texts
}

/** For the app and the dashboard, which fetch the language in use. src/web/built.d.ts declares `built:languages`. */
export function fetchedCatalogues() {
  const { messages, ...english } = screensOf('en')
  const loaders = languages.map((each) => `'${each}': () => import('${sourceOf(each)}')`)
  const modules = {
    ...Object.fromEntries(languages.map((each) => [each, `export default ${JSON.stringify(screensOf(each))}`])),
    languages: `export default { ${loaders} }`,
    // A node words some things in English whatever the screen's language is, so every page has these already.
    core: `export default ${JSON.stringify({ messages, terminal: {} })}`,
    en: `import core from '#locales/en.json' with { type: 'json' }\nexport default { ...${JSON.stringify(english)}, messages: core.messages }`,
  }
  return providing(modules, { core: /locales\/en\.json$/ })
}

/** For the notice, which reads its languages from its own page. It shows nothing of a report's English, so makes none. */
export function heldCatalogues() {
  const modules = {
    languages: `export default Object.fromEntries([...(globalThis.document?.querySelectorAll('script[data-language]') ?? [])].map(
      (held) => [held.dataset.language, async () => ({ default: JSON.parse(held.textContent) })]))`,
    english: `export const inEnglish = (text) => (typeof text === 'string' ? text : JSON.stringify(text))
      export const withEnglish = (name, messages) => ({ [name]: messages.map(inEnglish), [name + 'Said']: messages })`,
  }
  return providing(modules, { english: /\/english\.js$/ })
}

/**
 * The texts that a minified script can say. A message is kept if its code is in quotation marks there. A screen's
 * text is kept if its key is there, and `sources`, from which it was made, name its group.
 */
export function textsFor(language, script, sources) {
  const codes = new Set(script.match(/(?<=")\w+(?=")/g))
  const keys = new Set(script.match(/\w+/g).concat(script.match(/(?<=")[\w-]+(?=")/g)))
  const groups = new Set(sources.join('\n').match(/\w+/g))
  const only = (texts, names) => Object.fromEntries(Object.entries(texts).filter(([name]) => names.has(name)))
  const { messages, ...screens } = screensOf(language)
  const used = Object.entries(only(screens, groups)).map(([name, group]) => [name, only(group, keys)])
  return { ...Object.fromEntries(used), messages: only(messages, codes) }
}
