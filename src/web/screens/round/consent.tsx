// What a round asks an organiser to agree to, by name.
import type { VNode } from 'preact'
import type { Keeper, Terms } from '../../../node/status/consent-summary.js'
import type { OpenRound } from '../../../node/status/round-status.js'
import { Action } from '../../parts/actions.js'
import { More } from '../../parts/frame.js'
import { Bullets, Entry, Fingerprint } from '../../parts/lists.js'
import { Messages } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { consentTexts, formatDate, isolated, partsOf, roundTexts, termsTexts } from '../../texts.js'

function knownBy(through: Keeper['through']): string {
  if (!through) return termsTexts.notLinked
  return through.length > 0 ? termsTexts.knownThrough({ chain: through.map(isolated) }) : termsTexts.linked
}

/** A fill that only adds people, or upgrades a term, draws no seat. */
function drawsSeats({ purpose, changesSaid }: OpenRound): boolean {
  return purpose !== 'fill' || changesSaid.some(({ code }) => code === 'fillSeats' || code === 'fillAdmits')
}

function effectsOf(round: OpenRound): string[] {
  const { purpose, byLot, assemblies, term, allow, leftOut, expected, rotations } = round
  const effect = byLot ? termsTexts.byLot({ part: byLot }) : termsTexts.effects[purpose === 'fill' ? 'fill' : 'draw']
  const chances = allow.chances === 'approximate' ? termsTexts.roughChances : termsTexts.equalChances
  return [
    `${effect} ${termsTexts.scope({ assemblies, until: term.until })}`,
    drawsSeats(round) && `${chances} ${termsTexts.floors[allow.floors]}`,
    expected !== null && termsTexts.expected(partsOf(expected)),
    rotations.length > 0 && termsTexts.rotations({ days: rotations.map(formatDate), turns: rotations.length + 1 }),
    leftOut.length > 0 && termsTexts.without({ names: leftOut }),
    termsTexts.final,
  ].filter((line) => line !== false)
}

export function KeepersHeading(): VNode {
  return (
    <div>
      <h3>{termsTexts.keepers}</h3>
      <p class="quiet">{termsTexts.keepersAre}</p>
    </div>
  )
}

export function Keepers({ terms: { keptBy } }: { terms: Terms }): VNode {
  const { self } = useSession()
  return (
    <ul class="entries" aria-label={termsTexts.keepers}>
      {keptBy.map(({ key, name, through, isWitness, alsoRuns }) => (
        <Entry key={key}>
          <bdi class="strong">{name}</bdi>{' '}
          <span class="quiet">{key === self.key ? termsTexts.ourselves : knownBy(through)}</span>
          {isWitness && <span class="quiet block">{termsTexts.witness}</span>}
          {alsoRuns.length > 0 && <span class="quiet block">{termsTexts.alsoRuns({ names: alsoRuns })}</span>}
          <span class="quiet block">
            <Fingerprint of={key} />
          </span>
        </Entry>
      ))}
    </ul>
  )
}

export function Trust({ terms: { keptBy, trustSaid } }: { terms: Terms }): VNode {
  return <Messages tone={keptBy.length === 1 ? 'warning' : 'plain'} messages={[trustSaid]} />
}

type Purposed = Terms & Pick<OpenRound, 'purpose'>

export function Changes({ terms: { purpose, changesSaid, consenting } }: { terms: Purposed }): VNode | null {
  if (changesSaid.length === 0) return null
  if (purpose !== 'fill') return <Bullets title={termsTexts.changes} items={changesSaid} />
  return (
    <Bullets title={termsTexts.fillChanges} items={[...changesSaid, termsTexts.consenting({ names: consenting })]} />
  )
}

export function OurPeople({ terms: { purpose, cards, claims, privacySaid, served } }: { terms: Purposed }): VNode {
  const { self, status } = useSession()
  const { members, excluded } = self
  // In a fill, an assembly that sits already enters only those whom it adds.
  const entersAll = purpose !== 'fill' || !status.sitting
  const comparing = privacySaid.filter(({ code }) => code === 'matchedPrivately' || code === 'lookupsAllowed')
  const items = [
    ...(entersAll ? [termsTexts.enters({ count: members - excluded - (served ?? 0) })] : []),
    ...(served === null ? [] : [termsTexts.served({ count: served })]),
    ...cards.map(({ to, people }) => termsTexts.sendsNames({ to, count: people })),
    ...(cards.length === 0 ? [termsTexts.sendsNoNames] : []),
    ...claims.map(({ name, people }) => termsTexts.alsoEntered({ by: name, count: people })),
    ...(comparing.length > 0 ? [termsTexts.compared] : []),
    ...privacySaid.filter((each) => !comparing.includes(each)),
  ]
  return (
    <>
      <Bullets title={termsTexts.ourPeople} items={members > 0 ? items : [termsTexts.entersNobody]} />
      {members > 0 && comparing.length > 0 && (
        <More title={termsTexts.howCompared}>
          <Bullets items={comparing} />
        </More>
      )}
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
  const isEmpty = self.members === 0 && status.assemblies[0].children.length === 0 && !isAgain
  const concerns = round.concerns.map(({ saying }) => saying)
  const toWeigh = [...(isEmpty ? [consentTexts.emptyRoster] : []), ...(isAgain ? [] : concerns), ...round.notesSaid]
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
