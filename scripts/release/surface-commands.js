// The commands, arguments and flags that a program's help offers.

/** Each entry of the help as its heading, its term and its description. */
function entriesOf(help) {
  return help
    .replace(/\n {3,}/g, '  ')
    .split('\n\n')
    .flatMap((section) => {
      const [heading, ...lines] = section.split('\n')
      return lines.filter((line) => line.startsWith('  ')).map((line) => [heading, ...line.trim().split(/ {2,}(.*)/)])
    })
}

/** How many arguments may be given, up to three. An argument that becomes optional thus loses nothing. */
function argumentCounts(usage) {
  const words = (usage.match(/<.+?>|\[.+?\]/g) ?? []).filter((word) => !['[options]', '[command]'].includes(word))
  const least = words.filter((word) => word.startsWith('<')).length
  const most = words.some((word) => word.includes('...')) ? 3 : words.length
  return [0, 1, 2, 3].filter((count) => count >= least && count <= most)
}

function formsOf(term, description = '') {
  const values = term.includes('<') ? [' VALUE'] : term.includes('[') ? ['', ' VALUE'] : ['']
  const choices = /\(choices:(.*?)(default:|\))/.exec(description)?.[1].match(/"[^"]+"/g) ?? []
  const flags = term.split(/,? /).filter((word) => word.startsWith('-'))
  return flags.flatMap((flag) => [...values, ...choices.map((choice) => ` ${choice}`)].map((value) => flag + value))
}

export async function commandSurface(program, path = []) {
  const { code, stdout, stderr } = await program.run(...path, '--help')
  if (code !== 0) throw new Error(`assembly ${path.join(' ')} --help ended with ${code}: ${stderr}`)
  const entries = entriesOf(stdout).filter(([heading]) => !['Global Options:', 'Arguments:'].includes(heading))
  const surface = {
    [['assembly', ...path].join(' ')]: [
      ...argumentCounts(stdout.split('\n')[0]).map((count) => `arguments: ${count}`),
      ...entries.flatMap(([, term, description]) => (term.startsWith('-') ? formsOf(term, description) : [])),
    ],
  }
  for (const name of entries.flatMap(([, term]) => /^[a-z][\w-]*/.exec(term) ?? [])) {
    if (name === 'help') surface[['assembly', ...path].join(' ')].push('help')
    else Object.assign(surface, await commandSurface(program, [...path, name]))
  }
  return surface
}
