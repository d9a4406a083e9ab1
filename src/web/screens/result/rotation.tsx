// The scheduled rotation, once its day has come.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Replaced } from '../../../node/status/result.js'
import { Button } from '../../parts/actions.js'
import { nameOf } from '../../parts/lists.js'
import { NextStep } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { rotationTexts } from '../../texts.js'
import { useChange } from './changing.js'

export function useRotation(): { button: VNode; feedback: VNode } {
  const { call } = useSession()
  const { change, isBusy, feedback } = useChange()
  const [made, setMade] = useState<Replaced[]>()
  const rotate = (): Promise<void> =>
    change(async (force) => {
      const { after } = await call('rotate', { force })
      setMade((await call('result', {})).replacements.filter(({ number }) => number > after))
    })
  const namesOf = (side: 'left' | 'joined'): string[] => (made ?? []).flatMap((each) => each[side].map(nameOf))
  const outcome = (
    <>
      {made && (
        <div role="status">
          <NextStep
            tone="good"
            text={rotationTexts.made({ left: namesOf('left'), joined: namesOf('joined') })}
            link={rotationTexts.seeResult}
            to="result"
          />
        </div>
      )}
      {feedback}
    </>
  )
  return { button: <Button primary label={rotationTexts.rotate} isBusy={isBusy} onClick={rotate} />, feedback: outcome }
}
