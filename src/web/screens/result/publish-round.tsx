// Publishing a node's draw, and its word on the doubts of the audit. The node remembers the choices.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { explanationLimits } from '../../../core/audit/explanations.js'
import { ensure } from '../../../errors.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { Explaining } from '../../../node/commands/publishing.js'
import { isServedAt, servedAt } from '../../../node/status/published.js'
import type { ServedStatus } from '../../../node/status/status.js'
import type { NoticeSettings } from '../../../node/store/layout.js'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { TextArea, Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Bullets, OwnWords } from '../../parts/lists.js'
import { Notice, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { explainTexts, formatDate, publishTexts } from '../../texts.js'
import { Publish } from './publish.js'

interface Settled {
  settings: NoticeSettings
  change(changes: Partial<NoticeSettings>): Promise<void>
}

function Serving({ settings: { served, url }, change }: Settled) {
  const { device, call, self } = useSession()
  if (device.kind !== 'laptop') return null
  const serve = async (): Promise<void> => {
    await device.servePhones(true)
    const { phones }: ServedStatus = await call('status', {})
    ensure(phones?.ownPages.length, 'usage', publishTexts.noNetwork)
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

function Naming({ settings, change }: Settled) {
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

export function PublishRound(): VNode {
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
      hosting={<Serving {...settled} />}
    >
      {isLost && <Notice tone="warning" text={publishTexts.moved} />}
      {!self.isWitness && <Naming {...settled} />}
    </Publish>
  )
}

/** The doubts are worked out only on request, since that is a good part of an audit. */
export function Explain(): VNode {
  const { call } = useSession()
  const [shown, setShown] = useState<Explaining>()
  const send = async (input: Commands['explain']['input']): Promise<void> => {
    setShown(await call('explain', input))
    announce(explainTexts.done)
  }
  const { doubts = [], explanations = [] } = shown ?? {}
  const codes = [...new Set(doubts.map(({ code }) => code))]
  const formFor = (doubt: string) => {
    const given = explanations.find((each) => each.isPresent && each.doubt === doubt)?.text
    const sign = ({ text }: Entered) => send({ doubt, text: text('text') ?? '' })
    return (
      <Form key={doubt} secondary submit={explainTexts.sign} onSubmit={sign}>
        <Bullets items={doubts.map(({ code, saying }) => code === doubt && saying)} />
        <TextArea {...explainTexts.field} name="text" maxLength={explanationLimits.maxLength} defaultValue={given} />
      </Form>
    )
  }
  return (
    <Card unprinted title={explainTexts.title} lead={explainTexts.lead}>
      {!shown && <Action label={explainTexts.show} onClick={() => call('explain', {}).then(setShown)} />}
      {shown && codes.length === 0 && <p role="status">{explainTexts.none}</p>}
      {codes.map(formFor)}
      {explanations.length > 0 && <h3>{explainTexts.signed}</h3>}
      {explanations.map(({ term, doubt, date, text }) => (
        <div key={term + doubt} class="stack">
          <p class="quiet">{formatDate(date)}</p>
          <OwnWords text={text} />
          <Action label={explainTexts.withdraw} onClick={() => send({ doubt, term, text: '' })} />
        </div>
      ))}
    </Card>
  )
}
