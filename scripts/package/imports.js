// Reads from each binary in a download which libraries it loads, to find any that a user's computer might lack.
import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { output } from '../tools.js'

const windowsOwn = 'advapi32 crypt32 dbghelp iphlpapi kernel32 ole32 shell32 user32 userenv winmm ws2_32'.split(' ')

/** The libraries that every installation of a system has. */
const isPartOf = {
  windows: (library) => windowsOwn.includes(library.toLowerCase().replace(/\.dll$/, '')),
  macos: (library) => /^\/(usr\/lib|System\/Library\/Frameworks)\//.test(library),
  linux: (library) => /^(lib(c|m|dl|rt|pthread)|ld-linux-x86-64)\.so\.\d$/.test(library),
}

export function binariesIn(program) {
  const isBinary = (path) => /^(bin\/node|lib\/.*|node(\.exe|-arm64|-x86_64))$|\.node$/.test(path)
  return readdirSync(program, { recursive: true }).filter(isBinary)
}

function importsOf(path) {
  const tables = output('llvm-readobj', '--needed-libs', path).matchAll(/NeededLibraries \[([^\]]*)\]/g)
  return [...tables].flatMap(([, names]) => names.match(/\S+/g) ?? [])
}

/** One line for each library that one of `binaries` loads, and that neither the system nor the download has. */
export function missingImports(system, program, binaries = binariesIn(program)) {
  const shipped = binaries.map((path) => basename(path))
  return binaries.flatMap((path) =>
    importsOf(join(program, path))
      .filter((library) => !shipped.includes(library) && !isPartOf[system](library))
      .map((library) => `${path} needs ${library}`),
  )
}

/** The newest version of the C library that any of a Linux download's binaries asks for. */
export function glibcNeededBy(program) {
  const tables = binariesIn(program).map((path) => output('llvm-readobj', '--version-info', join(program, path)))
  const minors = [...tables.join('').matchAll(/Name: GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor))
  return `2.${Math.max(...minors)}`
}
