// Runs the network tests that need namespaces, or are too slow for `npm test`. Arguments go to vitest.
import { spawnSync } from 'node:child_process'

const packages = { ip: 'iproute2', unshare: 'util-linux', nsenter: 'util-linux', nft: 'nftables' }
// Only the router's program. Debian's `miniupnpd` would add a service that could start on this machine's own interfaces.
packages.miniupnpd = 'miniupnpd-nftables'
packages['systemd-analyze'] = 'systemd'

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, DEBIAN_FRONTEND: 'noninteractive' }
const succeeds = (stdio, command, ...args) => spawnSync(command, args, { stdio, env }).status === 0
const missing = () => Object.keys(packages).filter((name) => !succeeds('ignore', 'sh', '-c', `command -v ${name}`))
const packagesOf = (programs) => [...new Set(programs.map((name) => packages[name]))]

function fail(message) {
  console.error(`The network checks cannot run. ${message}`)
  process.exit(1)
}

if (process.platform !== 'linux') fail('They need the network namespaces of Linux.')
if (missing().length > 0 && process.getuid() === 0 && succeeds(['ignore', 2, 2], 'apt-get', 'update', '-qq'))
  succeeds(['ignore', 2, 2], 'apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...packagesOf(missing()))
if (missing().length > 0) fail(`Install Debian's ${packagesOf(missing()).join(', ')}, or run this as root.`)
if (!succeeds(['ignore', 2, 2], 'unshare', '--net', 'ip', 'link', 'add', 'one', 'type', 'veth', 'peer', 'name', 'two'))
  fail('No network namespace could be made. Run this as root, with CAP_SYS_ADMIN and CAP_NET_ADMIN in a container.')

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/namespaces/vitest.config.js']
process.exit(succeeds('inherit', process.execPath, ...vitest, ...process.argv.slice(2)) ? 0 : 1)
