// A JSON object that states one member twice reads one way to a program, which takes the last, and another to the eye.

/** The end of the string that opens at `start`. */
function closingQuote(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let slashes = 0
    while (text[end - 1 - slashes] === '\\') slashes++
    if (slashes % 2 === 0) return end
  }
}

/** The name of the first member that an object repeats. `text` must be valid JSON. */
export function repeatedMember(text: string): string | undefined {
  const open: Set<string>[] = []
  let [start, end] = [0, 0]
  for (let place = 0; place < text.length; place++) {
    const mark = text[place]
    if (mark === '"') {
      start = place
      end = place = closingQuote(text, place)
    } else if (mark === '{') open.push(new Set())
    else if (mark === '}') open.pop()
    else if (mark === ':') {
      const name: string = JSON.parse(text.slice(start, end + 1))
      const names = open[open.length - 1]
      if (names.has(name)) return name
      names.add(name)
    }
  }
  return undefined
}
