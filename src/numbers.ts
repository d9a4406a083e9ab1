// Numbers in messages. Loading the locale data for this alone would slow every command.

export function grouped(number: number): string {
  return String(number).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
}

export function counted(whole: number, one: string, many = `${one}s`): string {
  return `${grouped(whole)} ${whole === 1 ? one : many}`
}
