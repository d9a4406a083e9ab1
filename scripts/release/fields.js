/** Every field of a JSON value by its path, and again with its kind unless it is null. */
export function fieldsOf(value, path = '') {
  if (value === null) return [path]
  if (Array.isArray(value)) return [path, `${path}: array`, ...value.flatMap((each) => fieldsOf(each, `${path}[]`))]
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`]
  const inner = Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${path}.${key}`))
  return path === '' ? inner : [path, ...inner]
}
