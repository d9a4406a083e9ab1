// The screens of an assembly, and what matters on every one of them. Someone who has no assembly never fetches this.

import type { VNode } from 'preact'
import type { Route } from '../address-bar.js'
import { Messages, Problem } from '../parts/notices.js'
import { switchTo, useSession } from '../session.js'
import { deviceTexts, hostingTexts, navTexts, said } from '../texts.js'
import { FileTurn } from './links/by-file.js'
import { type BannerProps, InvitationBanner } from './links/join.js'
import { Links } from './links/links.js'
import { Members } from './members/members.js'
import { Seats } from './result/result.js'
import { Round } from './round/round.js'
import { Settings } from './settings/settings.js'
import { Overview } from './setup/overview.js'

const screens = { overview: Overview, members: Members, links: Links, round: Round, result: Seats, settings: Settings }

/** The program's other assemblies. */
function OtherAssemblies() {
  const { call, status, self } = useSession()
  const others = (status.household ?? []).filter(({ key }) => key !== self.key)
  if (others.length === 0) return null
  return (
    <div class="row unprinted">
      {others.map(({ key, name, isAsked }) => (
        <button key={key} type="button" onClick={() => switchTo(call, key)}>
          {hostingTexts.switchTo({ name })}
          {isAsked && <span class="dot" role="img" aria-label={navTexts.needsYou} />}
        </button>
      ))}
    </div>
  )
}

interface Props {
  route: Route
  /** Why the node's status could not be fetched, if it could not. */
  error: unknown
  invitation?: BannerProps
  /** Shown in place of a screen of the assembly's. */
  tool?: VNode
}

export function AssemblyScreen({ route, error, invitation, tool }: Props): VNode {
  const { proofs, proofsSaid, mishaps, problemsSaid } = useSession().status
  // Those that are likely accidents are shown only on the Links page.
  const charges = proofsSaid.filter((_, at) => !mishaps.includes(proofs[at])).map(said)
  const cheating = charges.length > 0 && deviceTexts.proof({ charge: charges.join(' ') })
  const Screen = screens[route as keyof typeof screens]
  return (
    <>
      <OtherAssemblies />
      <Problem error={error} />
      <Messages tone="bad" messages={[cheating, ...problemsSaid]} />
      {invitation && <InvitationBanner key={invitation.text} {...invitation} />}
      {route === 'round' && <FileTurn />}
      {tool ?? <Screen />}
    </>
  )
}
