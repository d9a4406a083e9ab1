// Who sits in this assembly.
import type { VNode } from 'preact'
import { hrefOf } from '../../address-bar.js'
import { Page } from '../../parts/frame.js'
import { later } from '../../parts/later.js'
import { Messages, Notice } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { resultTexts } from '../../texts.js'

const Sitting = later<object>(async () => (await import('./sitting.js')).Sitting)

export function Result(): VNode {
  const { status, self } = useSession()
  return (
    <Page title={resultTexts.title({ name: self.name })}>
      <Messages messages={status.noticesSaid} />
      {status.sitting ? (
        <Sitting />
      ) : (
        <Notice>
          <p>{resultTexts.none}</p>
          <a class="button" href={hrefOf('round')}>
            {resultTexts.toRound}
          </a>
        </Notice>
      )}
    </Page>
  )
}
