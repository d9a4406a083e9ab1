// Homes behind routers that really translate addresses, on an internet that is only a switch.
import { eventually, scratch, write } from '../support/command.js'
import { Machine } from './hosts.js'

const rules = `table inet filter {
  chain miniupnpd {}
  chain prerouting_miniupnpd {}
  chain postrouting_miniupnpd {}
  chain forward { type filter hook forward priority 0; policy drop; iifname lan accept; ct state established accept; jump miniupnpd; }
  chain prerouting { type nat hook prerouting priority -100; jump prerouting_miniupnpd; }
  chain postrouting { type nat hook postrouting priority 100; jump postrouting_miniupnpd; oifname wan masquerade; }
}`

export class Home {
  /** miniupnpd takes the ranges kept for examples as private, so a home's `outer` address has to look public. */
  static async create(internet, outer) {
    const [lan, router, laptop] = await Promise.all([Machine.network(), Machine.create(), Machine.create()])
    router.plug(internet, `${outer}/24`, { name: 'wan' }).plug(lan, '192.168.1.1/24', { name: 'lan' })
    router.sh(`echo 1 > /proc/sys/net/ipv4/ip_forward; nft -f ${write(scratch(), 'rules', rules)}`)
    laptop.plug(lan, `192.168.1.${outer.split('.')[3]}/24`, { gateway: '192.168.1.1' })
    return Object.assign(new Home(), { router, laptop })
  }

  async startUpnp(...settings) {
    const folder = scratch()
    const tables = ['upnp_table_name=filter', 'upnp_nat_table_name=filter', 'upnp_forward_chain=miniupnpd']
    const chains = ['upnp_nat_chain=prerouting_miniupnpd', 'upnp_nat_postrouting_chain=postrouting_miniupnpd']
    const own = ['ext_ifname=wan', 'listening_ip=lan', 'ipv6_disable=yes', 'secure_mode=yes', 'enable_natpmp=no']
    const file = write(folder, 'conf', `${[...own, ...tables, ...chains, ...settings].join('\n')}\n`)
    this.upnp = this.router.launch('miniupnpd', ['-d', '-f', file, '-P', `${folder}/pid`])
    await eventually('the router listens', () => {
      if (this.upnp.child.exitCode !== null) throw new Error(this.upnp.output.stderr)
      return this.router.sh('ss -Hanu').includes(':1900')
    })
  }

  stopUpnp() {
    this.upnp.child.kill('SIGKILL')
    return this.upnp.ended
  }

  /** How many ports it forwards. */
  get forwarded() {
    return this.router.sh('nft list chain inet filter prerouting_miniupnpd').split('dnat').length - 1
  }
}
