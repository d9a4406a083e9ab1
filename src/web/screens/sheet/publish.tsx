// Publishing a sealed draw. There is no node to know who has accepted, so the organiser says.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { withLinks } from '../../../core/report/receipt.js'
import { noticeAddress, wordOfToday } from '../../../node/status/published.js'
import type { Sourced } from '../../../roster/people/person.js'
import type { PanelReceipt } from '../../../sheet/sealed/receipts.js'
import { Field, Group, Tick, toggled } from '../../parts/fields.js'
import { More } from '../../parts/frame.js'
import { PersonLine, SourceLine, usePaged } from '../../parts/lists.js'
import { publishTexts } from '../../texts.js'
import { Publish } from '../result/publish.js'
import { keepWords, keptWords } from './kept.js'

interface Props {
  /** What the files' names start with. */
  name: string
  sealed: { transcript: string; receipts: PanelReceipt[]; title?: string; seals: string[] }
  /** Everyone who has a seat, once. */
  people: Sourced[]
}

export function PublishSealed({ name, sealed: { transcript, receipts, title = '', seals }, people }: Props): VNode {
  const [own, setOwn] = useState(() => ({
    title,
    note: '',
    url: '',
    ...keptWords(seals[0]),
    ids: [] as (string | undefined)[],
  }))
  const change = (changes: Partial<typeof own>): void =>
    setOwn((before) => {
      const after = { ...before, ...changes }
      keepWords(seals[0], after)
      return after
    })
  const { url, ids } = own
  const nameable = people
    .filter((person): person is Sourced & { name: string } => person.name !== undefined && !person.name.includes('@'))
    .sort((first, second) => first.name.localeCompare(second.name))
  const [shown, more] = usePaged(nameable, 50)
  const word = wordOfToday({
    title: own.title.trim() || undefined,
    note: own.note.trim() || undefined,
    url: url || undefined,
    names: nameable.filter(({ id }) => ids.includes(id)).map(({ name }) => name),
  })
  const additions = (
    <More title={publishTexts.own}>
      <Field
        {...publishTexts.ownTitle}
        maxLength={100}
        defaultValue={own.title}
        onInput={(title) => change({ title })}
      />
      <Field {...publishTexts.ownNote} maxLength={1000} defaultValue={own.note} onInput={(note) => change({ note })} />
      {shown.length > 0 && (
        <Group label={publishTexts.ownNames}>
          {shown.map((person) => (
            <Tick
              key={person.id}
              label={
                <>
                  <PersonLine person={person} />
                  <SourceLine person={person} />
                </>
              }
              checked={ids.includes(person.id)}
              onChange={() => change({ ids: toggled(ids, person.id) })}
            />
          ))}
        </Group>
      )}
      {more}
      <p class="quiet">{publishTexts.namesHint}</p>
    </More>
  )
  return (
    <Publish
      name={name}
      notice={async () => ({ transcript, word })}
      edition={own}
      receipts={async () => withLinks(receipts, url)}
      url={url || null}
      onUrl={(typed) => change({ url: typed.trim() && noticeAddress(typed) })}
      additions={additions}
    />
  )
}
