// Publishing a node's draw. The node remembers the choices.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { AssemblyError } from '../../../errors.js'
import { isServedAt, servedAt } from '../../../node/status/published.js'
import type { ServedStatus } from '../../../node/status/status.js'
import type { NoticeSettings } from '../../../node/store/layout.js'
import { Action } from '../../parts/actions.js'
import { Tick } from '../../parts/fields.js'
import { Messages, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { publishTexts } from '../../texts.js'
import { Publish } from './publish.js'

interface Settled {
  settings: NoticeSettings
  change(changes: Partial<NoticeSettings>): Promise<void>
}

function Serving({ settings: { served, url }, change }: Settled): VNode | null {
  const { device, call, self } = useSession()
  if (device.kind !== 'laptop') return null
  const serve = async (): Promise<void> => {
    await device.servePhones(true)
    const { phones }: ServedStatus = await call('status', {})
    if (!phones?.ownPages.length) throw new AssemblyError('usage', publishTexts.noNetwork)
    await change({ served: true, url: servedAt(phones.ownPages[0], self.key) })
  }
  const stop = (): Promise<void> => change({ served: false, ...(isServedAt(url, self.key) && { url: null }) })
  return (
    <>
      <p>{served ? publishTexts.serving : publishTexts.serveWhy}</p>
      <Action label={served ? publishTexts.stopServing : publishTexts.serve} onClick={served ? stop : serve} />
    </>
  )
}

function Naming({ settings, change }: Settled): VNode {
  // Not a task, which would drop a second click while the first is being saved.
  const [{ isOn, error }, setState] = useState<{ isOn: boolean; error?: unknown }>({ isOn: settings.names })
  const choose = (names: boolean): void => {
    setState({ isOn: names })
    change({ names }).catch((failure: unknown) => setState({ isOn: !names, error: failure }))
  }
  return (
    <>
      <Tick label={publishTexts.names} hint={publishTexts.namesHint} checked={isOn} onChange={choose} />
      <Problem error={error} />
    </>
  )
}

export function PublishRound({ isWitness = false }: { isWitness?: boolean }): VNode {
  const { call, self, status } = useSession()
  const loaded = useLoaded(() => call('setNotice', {}), [])
  const [changed, setChanged] = useState<NoticeSettings>()
  const settings = changed ?? loaded.value
  if (!settings) return <Problem error={loaded.error} />
  const settled: Settled = { settings, change: (changes) => call('setNotice', changes).then(setChanged) }
  const { url, names, served } = settings
  const pages = status.phones?.ownPages ?? []
  const isLost = isServedAt(url, self.key) && !(served && pages.some((page) => servedAt(page, self.key) === url))
  return (
    <Publish
      name={self.name}
      notice={() => call('notice', {})}
      exported={async (all) => (await call('export', { all })).transcript}
      edition={`${status.sitting?.fingerprint} ${names}`}
      receipts={self.members > 0 ? async () => (await call('receipts', {})).receipts : undefined}
      url={url}
      onUrl={(typed) => settled.change({ url: typed })}
      additions={
        <>
          {isLost && <Messages messages={[publishTexts.moved]} />}
          {!isWitness && <Naming {...settled} />}
        </>
      }
      hosting={<Serving {...settled} />}
    />
  )
}
