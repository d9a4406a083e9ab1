// Puts the files of locales/ into the pages' bundles.
import { languages, readLanguage } from './catalogue.js'

export const sourceOf = (language) => `built:${language}`

/** The words in quotation marks in minified scripts, among which is the code of every message that they can say. */
export function namesIn(...scripts) {
  return new Set(scripts.flatMap((script) => script.match(/(?<=")\w+(?=")/g) ?? []))
}

/** A plugin for esbuild. With `names`, it leaves out each message whose code is not among them. */
export function catalogues(names) {
  const only = (texts) => Object.fromEntries(Object.entries(texts).filter(([code]) => names?.has(code) ?? true))
  const moduleOf = (name) => {
    // src/web/built.d.ts declares this one.
    if (name === 'languages') return `{ ${languages.map((each) => `'${each}': () => import('${sourceOf(each)}')`)} }`
    const { messages, terminal, notes: _, ...screens } = readLanguage(name === 'core' ? 'en' : name)
    if (name === 'core') return JSON.stringify({ messages: only(messages), terminal: only(terminal) })
    // Every page has the core's English already.
    return `{ ...${JSON.stringify(screens)}, messages: ${name === 'en' ? 'core.messages' : JSON.stringify(only(messages))} }`
  }
  return {
    name: 'catalogues',
    setup(bundler) {
      bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'built' }))
      bundler.onResolve({ filter: /locales\/en\.json$/ }, () => ({ path: 'core', namespace: 'built' }))
      bundler.onLoad({ filter: /./, namespace: 'built' }, ({ path }) => ({
        contents: `${path === 'en' ? "import core from '#locales/en.json' with { type: 'json' }" : ''}\nexport default ${moduleOf(path)}`,
      }))
    },
  }
}
