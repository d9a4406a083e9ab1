/** Written by scripts/pages.js: a loader for each file in texts/languages/, by its name. */
declare module 'built:languages' {
  const loaders: Record<string, () => Promise<{ default: import('../messages/languages.js').Catalogue }>>
  export default loaders
}
