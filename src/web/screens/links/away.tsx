// The links that are down: why, and what to try.
import type { VNode } from 'preact'
import { Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Entry, usePaged } from '../../parts/lists.js'
import { useSession } from '../../session.js'
import { awayTexts, said } from '../../texts.js'

export function AwayCard(): VNode {
  const { status, call } = useSession()
  const { away } = status.reach
  const [shown, more] = usePaged(away, 5)
  const remedies = [...new Set(away.flatMap((each) => each.remedies))]
  return (
    <Card title={awayTexts.title} lead={awayTexts.lead}>
      <ul class="entries">
        {shown.map(({ key, name, whySaid }) => (
          <Entry key={key}>
            <bdi class="strong block">{name}</bdi>
            {said(whySaid)}
          </Entry>
        ))}
      </ul>
      {more}
      {remedies.length > 0 && <h3>{awayTexts.toTry}</h3>}
      <ul class="bullets">
        {remedies.map((remedy) => (
          <li key={remedy}>{awayTexts.remedies[remedy]}</li>
        ))}
      </ul>
      <Form
        secondary
        submit={awayTexts.submit}
        waiting={awayTexts.waiting}
        onSubmit={async ({ text }) => {
          const { assembly } = await call('reconnect', { target: text('target')?.trim() ?? '' })
          announce(awayTexts.reached({ name: assembly.name }))
        }}
      >
        <CodeField name="target" label={awayTexts.field} />
      </Form>
    </Card>
  )
}
