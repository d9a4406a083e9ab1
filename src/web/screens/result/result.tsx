// Who sits in this assembly.

import type { VNode } from 'preact'
import { Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Messages } from '../../parts/notices.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { resultTexts } from '../../texts.js'

const Sitting = lazy(() => import('./sitting.js'), 'Sitting')

export function Result(): VNode {
  const { status, self } = useSession()
  return (
    <Page title={resultTexts.title({ name: self.name })}>
      <Steps here="result" />
      <Messages messages={status.noticesSaid} />
      {status.sitting ? <Sitting /> : <p>{resultTexts.none}</p>}
    </Page>
  )
}
