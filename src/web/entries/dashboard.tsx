// The screens, for a node on this laptop that answers through its local API.
import { render } from 'preact'
import { AssemblyError, errorFrom } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import { secretOf } from '../address-bar.js'
import { Frame, Page } from '../parts/frame.js'
import { asChosen, type Device } from '../session.js'
import { deviceTexts, hostingTexts } from '../texts.js'
import { Shell } from './shell.js'

const root = document.getElementById('root') as HTMLElement

function stopped(): never {
  throw new AssemblyError('node-stopped', deviceTexts.stopped)
}

async function send(
  path: string,
  body: BodyInit,
  more: object = { 'content-type': 'application/json' },
): Promise<Response> {
  const headers = { authorization: `Bearer ${secretOf('token')}`, ...more }
  const response = await fetch(`/api/${path}`, { method: 'POST', headers, body }).catch(stopped)
  if (response.status === 401) throw new AssemblyError('usage', deviceTexts.wrongToken)
  if (!response.ok) throw errorFrom((await response.json()).error)
  return response
}

async function post(command: string, input: unknown): Promise<unknown> {
  return (await send(command, JSON.stringify(input))).json()
}

const device: Device = {
  kind: 'laptop',
  call: asChosen(post as Call),
  renewToken: async () => {
    const { dashboard } = (await post('renewToken', {})) as { dashboard: string }
    localStorage.setItem('token', dashboard.split('#token=')[1])
  },
  quit: async () => {
    await post('quit', {})
    // The other screens would go on asking, and take the silence for a fault.
    render(
      <Frame>
        <Page {...hostingTexts.closed} />
      </Frame>,
      root,
    )
  },
  servePhones: (on) => post('phones', { on }),
  // A node that finds damage half-way hangs up, and says why when it is next asked.
  backup: async (passphrase) =>
    (await send('files/backup', JSON.stringify({ passphrase }))).blob().catch(() => post('status', {}).then(stopped)),
  restore: (file, passphrase, newKey) =>
    send(`files/restore?newKey=${newKey}`, file, { passphrase: encodeURIComponent(passphrase) }),
}

// A renewed address differs only in its token, so no page is loaded.
addEventListener('hashchange', () => secretOf('token'))
render(<Shell device={device} />, root)
