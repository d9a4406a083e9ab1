// The next step, as every screen shows it. The node works it out: see node/status/next-step.ts.

import type { ComponentChildren, VNode } from 'preact'
import type { Step } from '../../node/status/step.js'
import { go } from '../address-bar.js'
import { switchTo, useSession } from '../session.js'
import { hostingTexts, said, stepTexts } from '../texts.js'
import { Button, LinkButton } from './actions.js'
import { Notice, type Tone } from './notices.js'

const links: Partial<Record<Step['code'], string>> = stepTexts.links

/** The way to where a step is taken, unless that is here. */
function Way({ step: { as, page, code }, here }: { step: Step; here: Step['page'] }) {
  const { call } = useSession()
  if (as) {
    const open = (): void => {
      go(page)
      switchTo(call, as.key)
    }
    return <Button label={hostingTexts.switchTo(as)} onClick={open} />
  }
  return page !== here && code !== 'idle' && <LinkButton to={page} label={links[code] ?? stepTexts.pages[page]} />
}

function toneOf({ code, who }: Step, isFirst: boolean): Tone {
  if (code === 'idle') return 'good'
  return isFirst && who === 'us' ? 'warning' : 'plain'
}

interface Props {
  here: Step['page']
  /** The buttons that take a step on the spot. */
  buttonsFor?(step: Step): ComponentChildren
}

/** The next step, and then those of the later ones that belong to this page. The overview has them all. */
export function Steps({ here, buttonsFor }: Props): VNode {
  const { next, later } = useSession().status
  // The result itself says which seats are vacant, why, and what would fill them.
  const isSaidBelow = ({ code, as }: Step): boolean => here === 'result' && code === 'vacant' && !as
  const shown = [next, ...later.filter(({ page }) => here === 'overview' || page === here)].filter(
    (step) => !isSaidBelow(step),
  )
  return (
    <section class="stack unprinted" aria-label={stepTexts.label}>
      {shown.map((step, at) => (
        <Notice key={at} tone={toneOf(step, at === 0)}>
          <p role={at === 0 ? 'status' : undefined}>
            {step.as && <bdi class="strong block">{step.as.name}</bdi>}
            {said(step.textSaid)}
          </p>
          <Way step={step} here={here} />
          {!step.as && buttonsFor?.(step)}
        </Notice>
      ))}
    </section>
  )
}
