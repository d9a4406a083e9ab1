// The Linux folder as a Debian package, with a menu entry, an icon and the `assembly` command.
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { output } from '../tools.js'
import { manifest } from './program.js'
import { oldest } from './runtimes.js'

const { name, version, description } = manifest

/** Moves `folder` into the package's tree, at `root`. Gives the file. */
export function makeDeb(folder, root, out, level) {
  const place = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    return join(root, path)
  }
  const copy = (from, path) => writeFileSync(place(path), readFileSync(from))
  const home = place(`usr/lib/${name}`)
  renameSync(folder, home)
  symlinkSync(`../lib/${name}/assembly`, place('usr/bin/assembly'))
  copy(`scripts/package/linux/${name}.desktop`, `usr/share/applications/${name}.desktop`)
  copy('src/web/styles/icon.svg', `usr/share/icons/hicolor/scalable/apps/${name}.svg`)
  copy(join(home, 'LICENCES.txt'), `usr/share/doc/${name}/copyright`)

  const architecture = 'amd64'
  const { DEBFULLNAME = 'The Federated Assemblies contributors', DEBEMAIL } = process.env
  const control = {
    Package: name,
    Version: version,
    Architecture: architecture,
    Maintainer: DEBEMAIL ? `${DEBFULLNAME} <${DEBEMAIL}>` : DEBFULLNAME,
    'Installed-Size': Number.parseInt(output('du', '-sk', root), 10),
    Depends: `libc6 (>= ${oldest.glibc}), xdg-utils`,
    Section: 'misc',
    Priority: 'optional',
    Description: `citizens' assemblies chosen by lot\n ${description}.`,
  }
  const lines = Object.entries(control).map(([field, value]) => `${field}: ${value}\n`)
  writeFileSync(place('DEBIAN/control'), lines.join(''))
  const file = join(out, `${name}_${version}_${architecture}.deb`)
  output('dpkg-deb', '--root-owner-group', '-Zgzip', `-z${level}`, '--build', root, file)
  return file
}
