// This assembly's word on the doubts of its audit.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { explanationLimits } from '../../../core/audit/explanations.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { Explaining } from '../../../node/commands/publishing.js'
import { Action, Form } from '../../parts/actions.js'
import { TextArea } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Bullets } from '../../parts/lists.js'
import { useSession } from '../../session.js'
import { explainTexts, formatDate } from '../../texts.js'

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
  return (
    <Card unprinted title={explainTexts.title} lead={explainTexts.lead}>
      {!shown && (
        <div class="row">
          <Action label={explainTexts.show} onClick={() => call('explain', {}).then(setShown)} />
        </div>
      )}
      {shown && codes.length === 0 && <p role="status">{explainTexts.none}</p>}
      {codes.map((doubt) => (
        <Form
          key={doubt}
          secondary
          submit={explainTexts.sign}
          onSubmit={({ text }) => send({ doubt, text: text('text') ?? '' })}
        >
          <Bullets items={doubts.flatMap(({ code, saying }) => (code === doubt ? saying : []))} />
          <TextArea
            {...explainTexts.field}
            name="text"
            rows={3}
            maxLength={explanationLimits.maxLength}
            defaultValue={explanations.find((each) => each.isPresent && each.doubt === doubt)?.text}
          />
        </Form>
      ))}
      {explanations.length > 0 && <h3>{explainTexts.signed}</h3>}
      {explanations.map(({ term, doubt, date, text }) => (
        <div key={term + doubt} class="stack">
          <p class="quiet">{formatDate(date)}</p>
          <p class="own-words" dir="auto">
            {text}
          </p>
          <div class="row">
            <Action label={explainTexts.withdraw} onClick={() => send({ doubt, term, text: '' })} />
          </div>
        </div>
      ))}
    </Card>
  )
}
