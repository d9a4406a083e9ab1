/** Written by scripts/page-languages.js: a loader for each file in locales/, by its name. */
declare module 'built:languages' {
  const loaders: Record<string, () => Promise<{ default: import('../messages/languages.js').Catalogue }>>
  export default loaders
}
