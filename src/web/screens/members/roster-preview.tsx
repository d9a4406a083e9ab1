// Everyone whom a file would add, change, remove or leave out.

import type { ComponentChildren, VNode } from 'preact'
import type { Imported } from '../../../node/members/importing.js'
import { differences } from '../../../roster/people/evidence.js'
import type { Person } from '../../../roster/people/person.js'
import { Button } from '../../parts/actions.js'
import { More } from '../../parts/frame.js'
import { Entry, nameOf, PersonLine, usePaged } from '../../parts/lists.js'
import { importTexts, previewTexts } from '../../texts.js'

interface GroupProps {
  title(values: { count: number }): string
  people: Person[]
  isOpen?: boolean
  remarkOn?(person: Person, at: number): ComponentChildren
  actionsOn?(person: Person): ComponentChildren
}

function People({ title, people, isOpen = true, remarkOn, actionsOn }: GroupProps): VNode | null {
  const [shown, more] = usePaged(people, 6)
  if (people.length === 0) return null
  return (
    <More title={title({ count: people.length })} open={isOpen}>
      <ul class="entries">
        {shown.map((person, at) => (
          <Entry key={person.id} actions={actionsOn?.(person)}>
            <PersonLine person={person} />
            {remarkOn?.(person, at)}
          </Entry>
        ))}
      </ul>
      {more}
    </More>
  )
}

export function Preview({ change, onReadmit }: { change: Imported; onReadmit(id: string): void }): VNode {
  const { added, removed, updated, earlier = [], members } = change
  const changesOf = (person: Person, at: number): VNode[] =>
    differences(earlier[at], person).map(({ before, after }, key) => (
      <span key={key} class="block">
        <bdi>{before || '–'}</bdi> → <bdi>{after || '–'}</bdi>
      </span>
    ))
  const readmit = (person: Person): VNode => (
    <Button label={previewTexts.readmit} subject={nameOf(person)} onClick={() => onReadmit(person.id)} />
  )
  return (
    <>
      <p>{importTexts.change({ added: added.length, removed: removed.length, updated: updated.length, members })}</p>
      <People title={previewTexts.removed} people={removed} />
      <People title={previewTexts.updated} people={updated} remarkOn={changesOf} />
      <People title={previewTexts.added} people={added} isOpen={added.length < members} />
      <People title={previewTexts.kept} people={change.kept} />
      <People title={previewTexts.erased} people={change.erased} actionsOn={readmit} />
      <People title={previewTexts.merged} people={change.merged} />
    </>
  )
}
