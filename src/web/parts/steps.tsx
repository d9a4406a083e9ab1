// The next step, as every screen shows it. The node works it out: see node/status/next-step.ts.

import type { ComponentChildren, VNode } from 'preact'
import type { Step } from '../../node/status/step.js'
import { go, hrefOf } from '../address-bar.js'
import { switchTo, useSession } from '../session.js'
import { hostingTexts, said, stepTexts } from '../texts.js'
import { Button } from './actions.js'
import { Notice } from './notices.js'

const links: Partial<Record<Step['code'], string>> = stepTexts.links

/** The way to where a step is taken, unless that is here. */
function Way({ step: { as, page, code }, here }: { step: Step; here: Step['page'] }): VNode | null {
  const { call } = useSession()
  if (as) {
    const open = (): void => {
      go(page)
      switchTo(call, as.key)
    }
    return <Button label={hostingTexts.switchTo(as)} onClick={open} />
  }
  if (page === here || code === 'idle') return null
  return (
    <a class="button" href={hrefOf(page)}>
      {links[code] ?? stepTexts.pages[page]}
    </a>
  )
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
        <Notice key={at} tone={step.code === 'idle' ? 'good' : at === 0 && step.who === 'us' ? 'warning' : 'plain'}>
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
