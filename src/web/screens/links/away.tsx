// The links that are down: why, and what to try.
import type { VNode } from 'preact'
import type { Remedy } from '../../../node/status/reach.js'
import { Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Entry, usePaged } from '../../parts/lists.js'
import { useSession } from '../../session.js'
import { awayTexts, said } from '../../texts.js'
import { WifiQuestion } from './which-way.js'

export function AwayCard(): VNode {
  const { status, call } = useSession()
  const { away } = status.reach
  const [shown, more] = usePaged(away, 5)
  const offered = (...some: Remedy[]): VNode => (
    <ul class="bullets">
      {some
        .filter((remedy) => away.some(({ remedies }) => remedies.includes(remedy)))
        .map((remedy) => (
          <li key={remedy}>{awayTexts.remedies[remedy]}</li>
        ))}
    </ul>
  )
  const { folder } = status.reach
  const afar: Remedy[] = ['openPort', 'relay', 'file']
  const hasOtherWays = away.some(({ remedies }) => remedies.some((remedy) => afar.includes(remedy)))
  const far = folder ? (
    <>
      <p>{folder.path ? awayTexts.sameFolder : awayTexts.shareFolder}</p>
      {hasOtherWays && <More title={awayTexts.otherWays}>{offered(...afar)}</More>}
    </>
  ) : (
    offered('relay', 'file')
  )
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
      <WifiQuestion near={offered('nearby')} far={far} />
      <More title={awayTexts.moved}>
        <p>{awayTexts.remedies.address}</p>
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
      </More>
    </Card>
  )
}
