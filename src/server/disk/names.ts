// The names of a store's files.

export function numbersOf(names: string[], ending: 'log' | 'ldb'): number[] {
  const numbers = names.flatMap((name) => new RegExp(`^(\\d+)\\.${ending}$`).exec(name)?.[1] ?? [])
  return numbers.map(Number).sort((first, second) => first - second)
}

export function nameOf(number: number, ending: 'log' | 'ldb'): string {
  return `${String(number).padStart(6, '0')}.${ending}`
}

/** Where a repaired store waits for the damaged one to be moved away. */
export function successorOf(folder: string): string {
  return `${folder}-finished`
}
