// Chooses the screen: the welcome, a damaged store, a tool, or one of an assembly's.
import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { AssemblyError } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { ServedStatus } from '../../node/status/status.js'
import { isDecision } from '../../node/status/step.js'
import { hrefOf, type Route, useAddress } from '../address-bar.js'
import { runJob } from '../jobs.js'
import { Button } from '../parts/actions.js'
import { announce, Frame, More, Page } from '../parts/frame.js'
import { lazy } from '../parts/lazy.js'
import { isLoadFailure, Problem, Progress } from '../parts/notices.js'
import { Audit } from '../screens/audit/audit.js'
import { Erase, Repair, Restore } from '../screens/setup/backup.js'
import { Welcome } from '../screens/setup/welcome.js'
import { type Device, SessionContext, useStatus } from '../session.js'
import { deviceTexts, navTexts, repairTexts, welcomeTexts } from '../texts.js'

const AssemblyScreen = lazy(() => import('../screens/assembly.js'), 'AssemblyScreen')
const SheetPage = lazy(() => import('../screens/sheet/page.js'), 'SheetPage')

const tabs: Route[] = ['overview', 'members', 'links', 'round', 'result', 'settings']

function Nav({ route, status: { next, later } }: { route: Route; status: ServedStatus }): VNode {
  const needsUs = (page: Route): boolean =>
    [next, ...later].some((step) => step.page === page && !step.as && isDecision(step))
  return (
    <nav aria-label={navTexts.main}>
      {tabs.map((each) => (
        <a key={each} href={hrefOf(each)} aria-current={each === route ? 'page' : undefined}>
          {navTexts.routes[each]}
          {needsUs(each) && <span class="dot" role="img" aria-label={navTexts.needsYou} />}
        </a>
      ))}
    </nav>
  )
}

function Footer({ hasAssembly }: { hasAssembly: boolean }): VNode {
  return (
    <>
      {!hasAssembly && <a href={hrefOf('overview')}>{navTexts.start}</a>}
      <a href={hrefOf('audit')}>{navTexts.routes.audit}</a>
      <a href={hrefOf('draw')}>{navTexts.routes.draw}</a>
    </>
  )
}

function Opening({ device, error }: { device: Device; error: unknown }): VNode {
  if (error === undefined) return <Progress label={deviceTexts.opening} />
  return (
    <Page title={deviceTexts.cannotOpen}>
      <Problem error={error} />
      {device.kind === 'browser' && !isLoadFailure(error) && <p>{deviceTexts.needsStorage}</p>}
      <Button primary label={deviceTexts.reload} onClick={() => location.reload()} />
    </Page>
  )
}

/** Erasing is offered only here: it would be a disaster when only the network is at fault. */
function Damaged({ device, call, error }: { device: Device; call: Call; error: unknown }): VNode {
  return (
    <Page title={repairTexts.damaged} lead={repairTexts.damagedLead}>
      {/* The frame that follows has a new place for announcements. */}
      <Repair call={call} onDone={(news) => setTimeout(announce, 200, news)} />
      <More title={welcomeTexts.restore}>
        <Restore device={device} call={call} />
      </More>
      {device.kind === 'browser' && (
        <More title={repairTexts.lastResort}>
          <p>{repairTexts.startAnew}</p>
          <Erase erase={device.erase} />
        </More>
      )}
      <More title={repairTexts.cause}>
        <Problem error={error} />
      </More>
    </Page>
  )
}

/** `elsewhere` stands in for the assembly while another tab has it. A check or a spreadsheet's draw needs no assembly. */
export function Shell({ device, elsewhere }: { device: Device; elsewhere?: VNode }): VNode {
  const { route, invitation, dropInvitation } = useAddress()
  const { status, error, call } = useStatus(device)
  // Whoever has just set up an assembly in answer to an invitation need not be asked whether to join.
  const [answered, setAnswered] = useState<string | null>(null)
  const onCreate = (): void => setAnswered(invitation)
  const tool = route === 'audit' ? <Audit run={runJob} /> : route === 'draw' ? <SheetPage /> : undefined
  const footer = <Footer hasAssembly={Boolean(status?.self)} />
  const isStored = device.kind === 'browser' && Boolean(status?.self)
  // Where it is granted, the browser will not clear the store to make room. One that refused may agree on a later visit.
  useEffect(() => void (isStored && navigator.storage?.persist?.()), [isStored])
  if (elsewhere) return <Frame footer={<Footer hasAssembly={false} />}>{tool ?? elsewhere}</Frame>
  if (error instanceof AssemblyError && error.code === 'store-damaged') {
    return (
      <Frame footer={<Footer hasAssembly />}>{tool ?? <Damaged device={device} call={call} error={error} />}</Frame>
    )
  }
  if (!status?.self) {
    const start = status && error === undefined && (
      <Welcome device={device} call={call} invitation={invitation} onCreate={onCreate} />
    )
    return <Frame footer={footer}>{tool ?? (start || <Opening device={device} error={error} />)}</Frame>
  }
  const banner = invitation
    ? { text: invitation, isAgreed: invitation === answered, onDone: dropInvitation }
    : undefined
  return (
    <SessionContext.Provider key={status.self.key} value={{ device, call, status, self: status.self }}>
      <Frame name={status.self.name} nav={<Nav route={route} status={status} />} footer={footer}>
        <AssemblyScreen route={route} error={error} invitation={banner} tool={tool} />
      </Frame>
    </SessionContext.Provider>
  )
}
