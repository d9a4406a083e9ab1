// The screens, for a node on this laptop that answers through its local API.
import { render } from 'preact'
import { AssemblyError } from '../../errors.js'
import type { Call } from '../../node/node.js'
import { secretOf } from '../address-bar.js'
import { Shell } from '../screens/shell.js'
import type { Device } from '../session.js'
import { deviceTexts } from '../texts/device.js'
import { errorFrom } from '../workers/calls.js'

async function post(command: string, input: unknown): Promise<unknown> {
  const headers = { authorization: `Bearer ${secretOf('token')}`, 'content-type': 'application/json' }
  const response = await fetch(`/api/${command}`, { method: 'POST', headers, body: JSON.stringify(input) }).catch(
    () => {
      throw new AssemblyError('node-stopped', deviceTexts.stopped)
    },
  )
  if (response.status === 401) throw new AssemblyError('usage', deviceTexts.wrongToken)
  const reply = await response.json()
  if (!response.ok) throw errorFrom(reply.error)
  return reply
}

const device: Device = { kind: 'laptop', call: post as Call, servePhones: (on) => post('phones', { on }) }

// After a restart on the same port, the new address differs only in its token, so no page is loaded.
addEventListener('hashchange', () => secretOf('token'))
render(<Shell device={device} />, document.getElementById('root') as HTMLElement)
