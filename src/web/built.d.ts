/** Written by scripts/pages.js: a loader for each file in texts/languages/, by its name. */
declare module 'built:languages' {
  const loaders: Record<string, () => Promise<{ default: import('../texts/languages/en.js').Texts }>>
  export default loaders
}
