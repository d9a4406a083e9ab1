// Chooses the screen, and shows what matters on every one of them.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { AssemblyError } from '../../errors.js'
import type { ServedStatus } from '../../node/views/status.js'
import { go, hrefOf, type Route, useAddress } from '../address-bar.js'
import { runJob } from '../jobs.js'
import { Button } from '../parts/actions.js'
import { Frame, Page } from '../parts/frame.js'
import { Messages, Problem, Progress } from '../parts/notices.js'
import { type Device, SessionContext, useStatus } from '../session.js'
import { deviceTexts, navTexts } from '../texts/device.js'
import { isLoadFailure } from '../texts/errors.js'
import { Audit } from './audit.js'
import { InvitationBanner } from './join.js'
import { cheatingIn, Links } from './links.js'
import { Members } from './members.js'
import { Overview } from './overview.js'
import { Result } from './result.js'
import { Round } from './round.js'
import { Erase, Settings } from './settings.js'
import { SheetDraw } from './sheet-draw.js'
import { Welcome } from './welcome.js'

const screens = { overview: Overview, members: Members, links: Links, round: Round, result: Result, settings: Settings }

function Nav({ route, status: { round, requests } }: { route: Route; status: ServedStatus }): VNode {
  const needsUs: Partial<Record<Route, boolean>> = {
    round: round.phase !== 'none' && round.actions.includes('consent'),
    links: requests.length > 0,
  }
  return (
    <nav aria-label={navTexts.main}>
      {(Object.keys(screens) as Route[]).map((each) => (
        <a key={each} href={hrefOf(each)} aria-current={each === route ? 'page' : undefined}>
          {navTexts.routes[each]}
          {needsUs[each] && <span class="dot" role="img" aria-label={navTexts.needsYou} />}
        </a>
      ))}
    </nav>
  )
}

function Footer({ hasAssembly }: { hasAssembly: boolean }): VNode {
  return (
    <footer>
      {!hasAssembly && <a href={hrefOf('overview')}>{navTexts.start}</a>}
      <a href={hrefOf('audit')}>{navTexts.routes.audit}</a>
      <a href={hrefOf('draw')}>{navTexts.routes.draw}</a>
    </footer>
  )
}

function Opening({ device, error }: { device: Device; error: unknown }): VNode {
  if (error === undefined) return <Progress label={deviceTexts.opening} />
  // Erasing is the way to a backup when the store is at fault, and a disaster when only the network is.
  const isStoreAtFault = device.kind === 'browser' && error instanceof AssemblyError && error.code === 'store-damaged'
  return (
    <Page title={deviceTexts.cannotOpen}>
      <Problem error={error} />
      {device.kind === 'browser' && !isLoadFailure(error) && <p>{deviceTexts.needsStorage}</p>}
      <div class="row">
        <Button primary label={deviceTexts.reload} onClick={() => location.reload()} />
        {isStoreAtFault && <Erase erase={device.erase} />}
      </div>
    </Page>
  )
}

export function Shell({ device }: { device: Device }): VNode {
  const { route, invitation, dropInvitation } = useAddress()
  const { status, error, call } = useStatus(device)
  // Whoever has just set up an assembly in answer to an invitation need not be asked whether to join.
  const [answered, setAnswered] = useState<string | null>(null)
  const onCreate = (): void => {
    setAnswered(invitation)
    go('members')
  }
  const tool = route === 'audit' ? <Audit run={runJob} /> : route === 'draw' ? <SheetDraw /> : undefined
  const footer = <Footer hasAssembly={Boolean(status?.self)} />
  if (!status?.self) {
    const start = status && error === undefined && <Welcome {...{ device, call, invitation, onCreate }} />
    return <Frame footer={footer}>{tool ?? (start || <Opening device={device} error={error} />)}</Frame>
  }
  const Screen = screens[route as keyof typeof screens]
  return (
    <SessionContext.Provider value={{ device, call, status, self: status.self }}>
      <Frame name={status.self.name} nav={<Nav route={route} status={status} />} footer={footer}>
        <Problem error={error} />
        <Messages tone="bad" messages={[...cheatingIn(status).map(deviceTexts.proof), ...status.problems]} />
        {invitation && (
          <InvitationBanner
            key={invitation}
            text={invitation}
            isAgreed={invitation === answered}
            onDone={dropInvitation}
          />
        )}
        {tool ?? <Screen />}
      </Frame>
    </SessionContext.Provider>
  )
}
