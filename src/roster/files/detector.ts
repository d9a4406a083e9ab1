// The detector is large, so it is imported late. Bundlers lose the names of a CommonJS package that is imported late
// itself, and so this file stands between.
export { analyse } from 'chardet'
