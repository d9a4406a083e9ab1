import { NodeProcess } from '../support/nodes.js'
import { freePort, laptopName } from './browser.js'

/** A laptop's node on a new folder, which gives phones their page under a plain-http name. */
export async function startLaptop(...more) {
  const [port, socketPort, phonesPort] = [await freePort(), await freePort(), await freePort()].map(String)
  const phonePage = `http://${laptopName}:${phonesPort}/`
  const flags = [
    ...['--port', port, '--listen', `/ip4/127.0.0.1/tcp/${socketPort}/ws`, '--phones-host', '127.0.0.1'],
    ...['--phones-port', phonesPort, '--phones-url', phonePage, ...more],
  ]
  const node = await new NodeProcess('The laptop').start(...flags)
  const dashboard = async () => (await node.status()).dashboard
  return { node, phonePage, phonesPort, dashboard, startAgain: () => node.start(...flags) }
}
