// Those who are held though they are not on the roster, how long they are kept, and the page that says so.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { privacyPage } from '../../../print/pages.js'
import { Action } from '../../parts/actions.js'
import { Field, Tick } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { usePaged } from '../../parts/lists.js'
import { Problem } from '../../parts/notices.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'
import { heldTexts, texts } from '../../texts.js'
import { type Editing, Member } from './member.js'

export function Privacy({ edits, onChange }: Editing & { edits: number }): VNode {
  const { call } = useSession()
  const [search, setSearch] = useState('')
  const facts = useLoaded(() => call('privacy', {}), [edits])
  const others = useLoaded(() => call('listOthers', { search }), [search, facts.value])
  const [shown, more] = usePaged(others.value?.people ?? [], 10)
  const { error, run } = useTask()
  const { former = 0, guest = 0, keepsPast } = facts.value ?? {}
  return (
    <Card title={heldTexts.title} lead={heldTexts.lead}>
      <Problem error={error ?? facts.error ?? others.error} />
      {former + guest > 0 && (
        <More title={heldTexts.others({ count: former + guest })}>
          <Field type="search" label={heldTexts.searchOthers} onInput={setSearch} />
          <ul class="entries">
            {shown.map((person) => (
              <Member key={person.id} person={person} onChange={onChange} />
            ))}
          </ul>
          {more}
        </More>
      )}
      {keepsPast !== undefined && (
        <Tick
          {...heldTexts.keep}
          defaultChecked={keepsPast}
          onChange={(keep) => run(() => call('privacy', { keep }).then(facts.reload))}
        />
      )}
      <div class="row">
        <Action
          label={heldTexts.print}
          onClick={async () => printSheets(privacyPage(texts, await call('privacy', {})))}
        />
      </div>
    </Card>
  )
}
