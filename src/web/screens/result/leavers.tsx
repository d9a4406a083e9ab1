// Those who have left a seat or were passed over, and writing to them.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Result } from '../../../node/status/result.js'
import { mergeRows } from '../../../print/message.js'
import { lettersOf } from '../../../print/pages.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { Action, SaveSheet } from '../../parts/actions.js'
import { More } from '../../parts/frame.js'
import { nameOf, usePaged } from '../../parts/lists.js'
import { Messages } from '../../parts/notices.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { answerTexts, fileNames, messageTexts, seatTexts, texts } from '../../texts.js'
import { compose, Editor, Write } from './message-members.js'
import { Holder, usePanels } from './seat.js'

interface Props {
  result: Result
  onSaved(): void
}

function Leaver({
  leaver: { reason, answer, ...person },
  result,
  onSaved,
}: Props & { leaver: Result['left'][number] }): VNode {
  const panels = usePanels(nameOf(person), onSaved)
  const isKnown = person.id !== undefined
  return (
    <li>
      <div>
        {isKnown ? <Holder person={person} /> : <span class="strong">{seatTexts.nameGone}</span>}
        <div class="private quiet">
          {reason && <p>{seatTexts.reasons[reason].label}</p>}
          {answer?.note && (
            <p class="lines" dir="auto">
              {answer.note}
            </p>
          )}
        </div>
      </div>
      {isKnown && <div class="row unprinted">{panels.toggle('write', messageTexts.write)}</div>}
      {panels.open && (
        <div class="panel stack unprinted">
          <Write member={person} result={result} onSaved={panels.onSaved} />
        </div>
      )}
    </li>
  )
}

export function Leavers({ result, onSaved }: Props): VNode {
  const { call } = useSession()
  const [shown, more] = usePaged(result.left, 8)
  const [isNobody, setNobody] = useState(false)
  const write = async (format: SheetFormat | 'letters'): Promise<void> => {
    const [all, messages] = await compose(call, { left: true })
    setNobody(messages.length === 0)
    if (messages.length === 0) return
    if (format === 'letters') printSheets(lettersOf(texts, all, messages))
    else await downloadRows(fileNames.messages(result), mergeRows(messages), format)
  }
  return (
    <>
      <h3>{answerTexts.left}</h3>
      <ul class="entries">
        {shown.map((leaver) => (
          <Leaver key={leaver.ticket} leaver={leaver} result={result} onSaved={onSaved} />
        ))}
      </ul>
      {more}
      <div class="unprinted">
        <More title={messageTexts.toLeavers}>
          <div class="row">
            <Action label={messageTexts.thanksLetters} onClick={() => write('letters')} />
            <SaveSheet label={messageTexts.thanksMerge} onSave={write} />
          </div>
          <Messages messages={isNobody ? [messageTexts.nobody] : []} />
          <More title={messageTexts.edit}>
            <Editor kind="leaving" onSaved={onSaved} />
          </More>
        </More>
      </div>
    </>
  )
}
