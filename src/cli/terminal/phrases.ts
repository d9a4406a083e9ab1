// Numbers and lists in messages. Loading the locale data for this alone would slow every command.

export function grouped(number: number): string {
  return String(number).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
}

export function counted(whole: number, one: string, many = `${one}s`): string {
  return `${grouped(whole)} ${whole === 1 ? one : many}`
}

export function listed(names: readonly string[], maxListed = 12): string {
  const shown = names.length > maxListed ? [...names.slice(0, maxListed), `${names.length - maxListed} more`] : names
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}
