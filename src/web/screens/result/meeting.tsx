// When and where this assembly meets, and what its parents have said of themselves.
import type { VNode } from 'preact'
import type { Parent } from '../../../node/state/news.js'
import { type Meeting, maxMeetingLength } from '../../../node/store/outreach.js'
import { type Entered, Form } from '../../parts/actions.js'
import { Field } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Facts } from '../../parts/lists.js'
import { useSession } from '../../session.js'
import { answerTexts, meetingTexts } from '../../texts.js'

function Details({ when, where }: Meeting): VNode | null {
  if (!when && !where) return null
  return (
    <Facts
      facts={[
        [meetingTexts.when, when && <bdi>{when}</bdi>],
        [meetingTexts.where, where && <bdi>{where}</bdi>],
      ]}
    />
  )
}

export function OwnMeeting({ meeting, onSaved }: { meeting: Meeting; onSaved(): void }): VNode {
  const { call } = useSession()
  const save = async ({ text }: Entered): Promise<void> => {
    await call('meeting', { when: text('when') ?? '', where: text('where') ?? '' })
    announce(answerTexts.saved)
    onSaved()
  }
  return (
    <Card title={meetingTexts.title} lead={meetingTexts.lead} unprinted={!meeting.when && !meeting.where}>
      <Details {...meeting} />
      <div class="unprinted">
        <More title={meetingTexts.change}>
          <Form secondary submit={meetingTexts.save} onSubmit={save}>
            {(['when', 'where'] as const).map((part) => (
              <Field
                key={part}
                name={part}
                label={meetingTexts[part]}
                maxLength={maxMeetingLength}
                defaultValue={meeting[part]}
              />
            ))}
          </Form>
        </More>
      </div>
    </Card>
  )
}

export function ParentPanel({ assembly, seated, names, ...meeting }: Parent): VNode {
  return (
    <Card title={meetingTexts.parent({ assembly })} lead={meetingTexts.named({ count: names.length, seated })}>
      <Details {...meeting} />
      {names.length > 0 && (
        <ul class="names">
          {names.map((name, position) => (
            <li key={position}>
              <bdi>{name}</bdi>
            </li>
          ))}
        </ul>
      )}
    </Card>
  )
}
