// What a package exports: its values, its types with all their fields, and its error codes.
import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'

/** The compiler works out `Fields`, and spells it out in the declarations that it writes. */
const fieldsType = `
type Fields<T, Depth extends 0[] = []> = Depth['length'] extends 8 ? never
  : T extends string | number | boolean | Function | Uint8Array | AbortSignal ? never
  : T extends readonly (infer Item)[] ? Fields<Item, [...Depth, 0]>
  : T extends object ? { [Key in keyof T & string]-?: string extends Key ? never
      : Key | \`\${Key}.\${Fields<T[Key], [...Depth, 0]>}\` }[keyof T & string]
  : never
declare function spell<T>(): { [Field in Fields<T> | (T extends string ? T : never)]: 0 }
`

function typeNames(declarations) {
  const lists = [...declarations.matchAll(/^export (type )?\{(.*?)\}/gms)].flatMap(([, isType, list]) =>
    list.split(',').filter((each) => isType || /^\s*type /.test(each)),
  )
  return [
    ...lists.flatMap((each) => /(\w+)\s*$/.exec(each)?.[1] ?? []),
    ...[...declarations.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name),
  ]
}

async function typeSurface({ root, folder }, { types, main }) {
  const names = typeNames(readFileSync(join(root, types), 'utf8'))
  const probe = [
    `import type * as library from ${JSON.stringify(join(root, main))}`,
    fieldsType,
    ...names.map((name) => `export const ${name} = spell<library.${name}>()`),
  ]
  writeFileSync(join(folder, 'probe.mts'), probe.join('\n'))
  const flags = '--strict --skipLibCheck --module nodenext --declaration --emitDeclarationOnly probe.mts'.split(' ')
  const compiler = join(root, 'node_modules/typescript/bin/tsc')
  await promisify(execFile)(process.execPath, [compiler, ...flags], { cwd: folder, timeout: 90_000 }).catch((error) => {
    throw new Error(`The exported types do not compile: ${error.stdout}`)
  })
  const spelt = readFileSync(join(folder, 'probe.d.mts'), 'utf8').split('export declare const ').slice(1)
  return Object.fromEntries(
    spelt.map((text) => [
      `type ${text.split(':')[0]}`,
      [...text.matchAll(/([\w.-]+)"?: 0;/g)].map(([, field]) => field),
    ]),
  )
}

export async function librarySurface(program) {
  const manifest = JSON.parse(readFileSync(join(program.root, 'package.json'), 'utf8'))
  const { types, default: main } = manifest.exports['.']
  const library = await import(pathToFileURL(join(program.root, main)).href)
  const { AssemblyError } = library
  const error = new AssemblyError('usage', 'A message')
  const typed = await typeSurface(program, { types, main })
  return {
    package: [
      `name ${manifest.name}`,
      ...Object.keys(manifest.bin).map((name) => `bin ${name}`),
      ...Object.keys(manifest.exports).map((name) => `exports ${name}`),
    ],
    exports: Object.entries(library).map(([name, value]) => `${name}: ${typeof value}`),
    'class AssemblyError': [
      ...[error, AssemblyError.prototype].flatMap((each) => Object.getOwnPropertyNames(each)),
      ...(error instanceof Error ? ['extends Error'] : []),
      `named ${error.name}`,
    ],
    'error codes': typed['type ErrorCode'].map((code) => `${code} exits with ${new AssemblyError(code, '').exitCode}`),
    ...typed,
  }
}
