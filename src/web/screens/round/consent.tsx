// What a round asks an organiser to agree to, by name.
import type { VNode } from 'preact'
import type { Keeper, Terms } from '../../../node/status/consent-summary.js'
import type { OpenRound } from '../../../node/status/round-status.js'
import { Action } from '../../parts/actions.js'
import { Bullets, Entry, Fingerprint } from '../../parts/lists.js'
import { Messages } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { consentTexts, isolated, roundTexts, termsTexts } from '../../texts.js'

function knownBy(through: Keeper['through']): string {
  if (!through) return termsTexts.notLinked
  return through.length > 0 ? termsTexts.knownThrough({ chain: through.map(isolated) }) : termsTexts.linked
}

function effectsOf({ purpose, byLot, assemblies, term, allow, leftOut }: OpenRound): string[] {
  const chances = allow.chances === 'approximate' ? termsTexts.roughChances : termsTexts.equalChances
  return [
    `${byLot ? termsTexts.byLot({ part: byLot }) : termsTexts.effects[purpose]} ${termsTexts.scope({ assemblies, until: term.until })}`,
    `${chances} ${termsTexts.floors[allow.floors]}`,
    ...(leftOut.length > 0 ? [termsTexts.without({ names: leftOut })] : []),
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

export function Keepers({ terms: { keptBy, trustSaid } }: { terms: Terms }): VNode {
  const { self } = useSession()
  return (
    <>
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
      <Messages tone={keptBy.length === 1 ? 'warning' : 'plain'} messages={[trustSaid]} />
    </>
  )
}

export function Changes({ terms: { changesSaid: changes } }: { terms: Terms }): VNode | null {
  return changes.length > 0 ? <Bullets title={termsTexts.changes} items={changes} /> : null
}

export function OurPeople({ terms: { cards, claims } }: { terms: Terms }): VNode {
  const { members, excluded } = useSession().self
  const items = [
    termsTexts.enters({ count: members - excluded }),
    ...cards.map(({ to, people }) => termsTexts.sendsNames({ to, count: people })),
    ...(cards.length === 0 ? [termsTexts.sendsNoNames] : []),
    ...claims.map(({ name, people }) => termsTexts.alsoEntered({ by: name, count: people })),
  ]
  return <Bullets title={termsTexts.ourPeople} items={members > 0 ? items : [termsTexts.entersNobody]} />
}

export function RoundTerms({ round }: { round: OpenRound }): VNode {
  return (
    <>
      <Bullets items={effectsOf(round)} />
      <KeepersHeading />
      <Keepers terms={round} />
      <Changes terms={round} />
      <OurPeople terms={round} />
    </>
  )
}

/** A keeper is asked a second time, before it locks, if the enrolments show what the charter did not. */
export function Consent({ round }: { round: OpenRound }): VNode {
  const { call, self, status } = useSession()
  const isAgain = round.reached !== 'enrolling'
  const isEmpty = self.members === 0 && status.assemblies[0].children.length === 0 && !isAgain
  const concerns = round.concerns.map(({ saying }) => saying)
  const toWeigh = [
    ...(isEmpty ? [consentTexts.emptyRoster] : []),
    ...(isAgain ? [] : concerns),
    ...round.lossesSaid,
    ...round.notesSaid,
  ]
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
