// Installs Firefox and WebKit for `npm run check:engines`, if they are missing. Installing them starts nothing.
import { spawnSync } from 'node:child_process'

const packages = { 'firefox-esr': 'firefox-esr', WebKitWebDriver: 'webkit2gtk-driver', Xvfb: 'xvfb' }

const succeeds = (stdio, command, ...args) => spawnSync(command, args, { stdio }).status === 0
const missing = () =>
  Object.entries(packages).flatMap(([program, name]) => (succeeds('ignore', 'which', program) ? [] : name))

if (missing().length > 0 && process.getuid?.() === 0 && succeeds(['ignore', 2, 2], 'apt-get', 'update', '-qq')) {
  console.error('Installing Firefox and WebKit for the tests...')
  succeeds(['ignore', 2, 2], 'apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...missing())
}
if (missing().length > 0) {
  console.error(`Install Debian's ${missing().join(', ')}, or run this as root to have that done.`)
  process.exit(1)
}
