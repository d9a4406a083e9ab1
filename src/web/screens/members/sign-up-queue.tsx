// Those who have signed up, and wait for approval.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { addressColumn } from '../../../node/members/entry.js'
import type { SignUps } from '../../../node/members/queue.js'
import type { RosterChange } from '../../../node/members/roster-edits.js'
import { labelOf } from '../../../roster/people/person.js'
import { Action } from '../../parts/actions.js'
import { announce, Card } from '../../parts/frame.js'
import { Entry, Facts, PersonLine, usePart } from '../../parts/lists.js'
import { Badge, Pending } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { filled, formTexts, queueTexts, words } from '../../texts.js'

type Waiting = SignUps['waiting'][number]

interface Deciding {
  approve(entries: Waiting[]): Promise<void>
  reject(entries: Waiting[]): Promise<void>
}

function Applicant({ entry, approve, reject }: Deciding & { entry: Waiting }): VNode {
  const { name, doubles } = entry
  const actions = (
    <>
      <Action
        label={queueTexts.approve}
        fullLabel={words.actionOn({ action: queueTexts.approve, name })}
        confirm={doubles.length > 0 ? filled(queueTexts.confirmDouble, { name }) : undefined}
        onClick={() => approve([entry])}
      />
      <Action
        label={queueTexts.reject}
        fullLabel={words.actionOn({ action: queueTexts.reject, name })}
        confirm={filled(queueTexts.confirmReject, { name })}
        onClick={() => reject([entry])}
      />
    </>
  )
  const answers = Object.entries(entry.answers).map(([label, text]): [string, VNode] => [
    label === addressColumn ? formTexts.address : label,
    <bdi key={label} class="lines">
      {text}
    </bdi>,
  ])
  return (
    <Entry actions={actions}>
      <PersonLine person={entry}>{doubles.length > 0 && <Badge tone="warning">{queueTexts.double}</Badge>}</PersonLine>
      <span class="quiet block">{queueTexts.date({ day: entry.date })}</span>
      {doubles.map((other, index) => (
        <p key={index}>
          {queueTexts[other.number ? 'likeEntry' : 'likeMember'][other.same]({
            name: labelOf({ ...other, id: other.phone ?? other.id }),
          })}
        </p>
      ))}
      {answers.length > 0 && <Facts facts={answers} />}
    </Entry>
  )
}

export function Queue({ onChange }: { onChange(change: RosterChange): void }): VNode {
  const { call, self } = useSession()
  const [edits, setEdits] = useState(0)
  const loaded = useLoaded(() => call('signUps', {}), [self.signUps, self.members, edits])
  const { waiting = [] } = loaded.value ?? {}
  const [shown, more] = usePart(waiting, 10)
  // By number, so that nobody who came a moment ago is decided on unseen.
  const numbered = (entries: Waiting[]): { entries: number[] } => ({ entries: entries.map(({ number }) => number) })
  const reload = (): void => setEdits((before) => before + 1)
  const deciding: Deciding = {
    approve: async (entries) => onChange(await call('approveSignUps', numbered(entries)).finally(reload)),
    reject: async (entries) => {
      await call('rejectSignUps', numbered(entries)).finally(reload)
      announce(queueTexts.rejected({ count: entries.length }))
    },
  }
  const plain = waiting.filter(({ doubles }) => doubles.length === 0)
  return (
    <Card title={queueTexts.title({ count: self.signUps })} lead={queueTexts.lead}>
      <Pending loaded={loaded} label={words.loading} />
      <ul class="entries">
        {shown.map((entry) => (
          <Applicant key={entry.number} entry={entry} {...deciding} />
        ))}
      </ul>
      {more}
      {waiting.length > 1 && (
        <div class="row divided">
          {plain.length > 1 && (
            <Action
              primary
              label={queueTexts.approveAll({ count: plain.length })}
              onClick={() => deciding.approve(plain)}
            />
          )}
          <Action
            label={queueTexts.rejectAll}
            confirm={filled(queueTexts.confirmRejectAll, { count: waiting.length })}
            onClick={() => deciding.reject(waiting)}
          />
        </div>
      )}
    </Card>
  )
}
