// Installs Syncthing for the tests of the shared folder, if there is none. Installing it starts nothing.
import { spawnSync } from 'node:child_process'

const succeeds = (stdio, command, ...args) => spawnSync(command, args, { stdio }).status === 0
const isThere = () => succeeds('ignore', 'syncthing', '--version')

if (!isThere() && process.getuid?.() === 0 && succeeds(['ignore', 2, 2], 'apt-get', 'update', '-qq')) {
  console.error('Installing Syncthing for the tests...')
  succeeds(['ignore', 2, 2], 'apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'syncthing')
}
if (!isThere()) {
  console.error("Syncthing could not be installed. Put it on the path, or run this as root to get Debian's.")
  process.exit(1)
}
