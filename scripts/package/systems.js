// For each system: what the user unpacks, where the program and the launchers are in it, and how it is compressed.
import { join } from 'node:path'

const name = 'Federated Assemblies'

/** The oldest that this Node.js, which the download ships, is built for. */
export const oldestMacOS = Number.parseInt(process.versions.node, 10) >= 24 ? '13.5' : '11.0'

export const systems = {
  linux: {
    label: 'linux',
    folder: 'federated-assemblies',
    contents: '.',
    launchers: { open: name, assembly: 'assembly' },
    extension: 'tar.gz',
    pack: (folder, to, level) => ['tar', '--owner=0', '--group=0', '-I', `gzip -${level}`, '-cf', to, folder],
  },
  darwin: {
    label: 'macos',
    folder: `${name}.app`,
    contents: 'Contents/Resources',
    launchers: {
      open: 'Contents/MacOS/open',
      assembly: 'Contents/MacOS/assembly',
      'Info.plist': 'Contents/Info.plist',
    },
    extension: 'zip',
    pack: (folder, to) => ['ditto', '-c', '-k', '--keepParent', folder, to],
  },
  win32: {
    label: 'windows',
    folder: name,
    contents: '.',
    launchers: { 'open.cmd': `${name}.cmd`, 'assembly.cmd': 'assembly.cmd' },
    extension: 'zip',
    // Git's tar, which may come first on the path, cannot write a zip.
    pack: (folder, to) => [join(process.env.SystemRoot, 'System32', 'tar.exe'), '-a', '-cf', to, folder],
  },
}
