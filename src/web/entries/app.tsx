// The screens, for a node that runs in this page.
import { render, type VNode } from 'preact'
import type { Call } from '../../node/commands/calls.js'
import type { Status } from '../../node/status/status.js'
import { wrap } from '../../workers.js'
import { Button } from '../parts/actions.js'
import { Page } from '../parts/frame.js'
import { asChosen, type Device } from '../session.js'
import { deviceTexts } from '../texts.js'
import type { Control } from '../workers/node.js'
import { threadOf } from '../workers/thread.js'
import { Shell } from './shell.js'

/** After a reload, the lock is free well within this time. */
const lockPatienceMs = 2000

const worker = threadOf(new Worker('app-node.js', { type: 'module' }))
const node = wrap<(name: string, input: unknown) => unknown>(worker.endpoint)
/** Until the worker has answered once, it may yet fail to load. */
const loaded = Promise.race([node('hello', {}), worker.failed])
const ask = (name: string, input: unknown): Promise<unknown> => loaded.then(() => node(name, input))
const control = (name: Control): Promise<unknown> => ask(name, {})
const tabs = new BroadcastChannel(new URL('.', location.href).pathname)

/** How much of the app is stored for use offline. Each part is large, and waits until there is a use for it. */
const kept = { assembly: false, matching: false }
let registered = ''
let hasGivenWay = false

function keepOffline({ assembly = false, matching = false }): void {
  kept.assembly ||= assembly || matchMedia('(display-mode: standalone)').matches
  kept.matching ||= matching
  const parts = Object.entries(kept).flatMap(([part, isKept]) => (isKept ? `&${part}` : []))
  const address = `offline.js?language=${document.documentElement.lang}${parts.join('')}`
  if (address === registered) return
  registered = address
  // A page on plain http has no service worker.
  navigator.serviceWorker?.register(address).catch(() => {})
}

async function call(name: string, input: unknown): Promise<unknown> {
  // The screens go on asking for the status, which must not open the store again.
  if (hasGivenWay) return new Promise(() => {})
  const output = await ask(name, input)
  if (name === 'status') {
    const { self, assemblies } = output as Status
    keepOffline({ assembly: self !== null, matching: assemblies.length > 1 })
  }
  return output
}

const device: Device = {
  kind: 'browser',
  call: asChosen(call as Call),
  erase: async () => {
    await control('erase')
    location.replace(location.pathname)
  },
}

function show(screen: VNode): void {
  render(screen, document.getElementById('root') as HTMLElement)
}

function showElsewhere(takeOver: () => void): void {
  const page = (
    <Page title={deviceTexts.elsewhere} lead={deviceTexts.elsewhereWhy}>
      <Button primary label={deviceTexts.useHere} onClick={takeOver} />
    </Page>
  )
  show(<Shell device={device} elsewhere={page} />)
}

async function giveWay(): Promise<void> {
  tabs.onmessage = null
  hasGivenWay = true
  showElsewhere(() => {
    tabs.postMessage('give way')
    location.reload()
  })
  await control('close')
  worker.stop()
}

function wake(): void {
  if (!document.hidden) control('wake').catch(() => {})
}

async function start(): Promise<void> {
  show(<Shell device={device} />)
  // The wait is timed from the worker's first answer, so that a slow network is not taken for another tab.
  await loaded.catch(() => {})
  const waiting = setTimeout(() => showElsewhere(() => tabs.postMessage('give way')), lockPatienceMs)
  // A browser that has no storage fails here, and the screens say so when they ask for the status.
  await control('lock').catch(() => {})
  clearTimeout(waiting)
  tabs.onmessage = giveWay
  show(<Shell device={device} />)
}

start()
addEventListener('online', wake)
document.addEventListener('visibilitychange', wake)
addEventListener('appinstalled', () => keepOffline({ assembly: true }))
