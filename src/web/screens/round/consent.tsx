// What a round asks an organiser to agree to, by name.

import type { VNode } from 'preact'
import type { Keeper, Terms } from '../../../node/status/consent-summary.js'
import type { OpenRound } from '../../../node/status/round-status.js'
import type { Mapping } from '../../../roster/kinds.js'
import { Action } from '../../parts/actions.js'
import { KindsOnRoster } from '../../parts/balance-fields.js'
import { More } from '../../parts/frame.js'
import { Bullets, Entry, fingerprintOf, List } from '../../parts/lists.js'
import { Messages, Notice, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'
import {
  consentTexts,
  formatDate,
  isolated,
  partsOf,
  roundTexts,
  said,
  saidAll,
  type Texts,
  termsTexts,
} from '../../texts.js'

type Purposed = Terms & Pick<OpenRound, 'purpose'>

function effectsOf(round: OpenRound): Texts {
  const { purpose, byLot, assemblies, term, allow, leftOut, expected, rotations, changesSaid } = round
  const effect = byLot ? termsTexts.byLot({ part: byLot }) : termsTexts.effects[purpose === 'fill' ? 'fill' : 'draw']
  const chances = allow.chances === 'approximate' ? termsTexts.roughChances : termsTexts.equalChances
  // A fill that only adds people, or upgrades a term, draws no seat.
  const drawsSeats = purpose !== 'fill' || changesSaid.some(({ code }) => code === 'fillSeats' || code === 'fillAdmits')
  return [
    `${effect} ${termsTexts.scope({ assemblies, until: term.until })}`,
    drawsSeats && `${chances} ${termsTexts.floors[allow.floors]}`,
    expected !== null && termsTexts.expected(partsOf(expected)),
    rotations.length > 0 && termsTexts.rotations({ days: rotations.map(formatDate), turns: rotations.length + 1 }),
    leftOut.length > 0 && termsTexts.without({ names: leftOut }),
    termsTexts.final,
  ]
}

export function KeepersHeading(): VNode {
  return (
    <div>
      <h3>{termsTexts.keepers}</h3>
      <p class="quiet">{termsTexts.keepersAre}</p>
    </div>
  )
}

function knownBy(through: Keeper['through']): string {
  if (!through) return termsTexts.notLinked
  return through.length > 0 ? termsTexts.knownThrough({ chain: through.map(isolated) }) : termsTexts.linked
}

export function Keepers({ terms }: { terms: Terms }): VNode {
  const { self } = useSession()
  const entry = ({ key, name, through, isWitness, alsoRuns }: Keeper) => {
    const runs = alsoRuns.length > 0 && termsTexts.alsoRuns({ names: alsoRuns })
    return (
      <Entry key={key} name={name} notes={[isWitness && termsTexts.witness, runs, fingerprintOf(key)]}>
        <span class="quiet">{key === self.key ? termsTexts.ourselves : knownBy(through)}</span>
      </Entry>
    )
  }
  return <List label={termsTexts.keepers} items={terms.keptBy} entry={entry} />
}

export function Trust({ terms: { keptBy, trustSaid } }: { terms: Terms }): VNode {
  return <Notice tone={keptBy.length === 1 ? 'warning' : 'plain'} text={said(trustSaid)} />
}

export function Changes({ terms: { purpose, changesSaid, consenting } }: { terms: Purposed }): VNode {
  if (purpose !== 'fill') return <Bullets title={termsTexts.changes} items={changesSaid} />
  const consents = changesSaid.length > 0 && termsTexts.consenting({ names: consenting })
  return <Bullets title={termsTexts.fillChanges} items={[...changesSaid, consents]} />
}

export function OurPeople({ terms: { purpose, cards, claims, privacySaid, served } }: { terms: Purposed }): VNode {
  const { self, status } = useSession()
  if (self.members === 0) return <Bullets title={termsTexts.ourPeople} items={[termsTexts.entersNobody]} />
  // In a fill, an assembly that sits already enters only those whom it adds.
  const entersAll = purpose !== 'fill' || !status.sitting
  const comparing = privacySaid.filter(({ code }) => code === 'matchedPrivately' || code === 'lookupsAllowed')
  const items = [
    entersAll && termsTexts.enters({ count: self.members - self.excluded - (served ?? 0) }),
    served !== null && termsTexts.served({ count: served }),
    ...cards.map(({ to, people }) => termsTexts.sendsNames({ to, count: people })),
    cards.length === 0 && termsTexts.sendsNoNames,
    ...claims.map(({ name, people }) => termsTexts.alsoEntered({ by: name, count: people })),
    comparing.length > 0 && termsTexts.compared,
    ...privacySaid.filter((each) => !comparing.includes(each)),
  ]
  return (
    <>
      <Bullets title={termsTexts.ourPeople} items={items} />
      {comparing.length > 0 && (
        <More title={termsTexts.howCompared}>
          <Bullets items={comparing} />
        </More>
      )}
    </>
  )
}

/** Our roster's kinds, for a balanced round. A fault in the features themselves is left to the preview or the status. */
export function OurKinds({ balance, onMapped }: { balance?: string[]; onMapped?(): void }) {
  const { call, device, self } = useSession()
  const inputs = [JSON.stringify(balance), self.members]
  const { value, reload } = useLoaded(() => device.call('balance', { balance }), inputs)
  const { error, follow } = useTask()
  const onMap = (mapping: Mapping) =>
    follow(
      call('balance', { balance, mappings: [mapping] })
        .then(reload)
        .then(onMapped),
    )
  if (!value || (self.members === 0 && value.headings.length === 0)) return null
  return (
    <>
      <KindsOnRoster features={value.features} headings={value.headings} onMap={onMap} />
      <Problem error={error} />
    </>
  )
}

export function RoundTerms({ round }: { round: OpenRound }): VNode {
  return (
    <>
      <Bullets items={effectsOf(round)} />
      <Changes terms={round} />
      <KeepersHeading />
      <Keepers terms={round} />
      <Trust terms={round} />
      <OurPeople terms={round} />
    </>
  )
}

/** A keeper is asked a second time, before it locks, if the enrolments show what the charter did not. */
export function Consent({ round }: { round: OpenRound }): VNode {
  const { call, self, status } = useSession()
  const isAgain = round.reached !== 'enrolling' || round.isMatching
  const isEmpty = self.members === 0 && status.assemblies[0].children.length === 0
  const concerns = round.concerns.map(({ saying }) => saying)
  const toWeigh = saidAll([...(isAgain ? [] : [isEmpty && consentTexts.emptyRoster, ...concerns]), ...round.notesSaid])
  return (
    <>
      {isAgain && <h3>{consentTexts.whyAgain}</h3>}
      {isAgain && <Messages messages={concerns} />}
      {toWeigh.length > 0 && <h3>{consentTexts.weigh}</h3>}
      <Messages messages={toWeigh} />
      <h3>{consentTexts.ifYouConsent}</h3>
      <RoundTerms round={round} />
      <div class="row">
        <Action primary label={consentTexts.consent} onClick={() => call('consent', { round: round.id })} />
        <Action label={consentTexts.decline} confirm={roundTexts.confirmAbandon} onClick={() => call('abandon', {})} />
      </div>
    </>
  )
}
