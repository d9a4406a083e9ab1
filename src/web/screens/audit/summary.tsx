// What the public reads first: the draw in short, its balance, and what the organiser added.

import { Fragment, type VNode } from 'preact'
import type { AuditedAssembly, AuditReport, Summary } from '../../../core/report/report.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import type { OrganisersWord } from '../../../node/status/published.js'
import { MirrorPicture, shortfallsIn } from '../../parts/charts.js'
import { Card } from '../../parts/frame.js'
import { Names, OwnWords, usePaged } from '../../parts/lists.js'
import { Notice } from '../../parts/notices.js'
import { balanceTexts, isolated, noticeTexts, said, saidAll, type Texts } from '../../texts.js'

export interface Passed {
  report: AuditReport
  word?: OrganisersWord
}

const mostFeatured = 4

/** The program's own name for the one assembly of a spreadsheet, which means nothing to a reader. */
export function isUnnamed({ kind, assemblies }: AuditReport): boolean {
  return kind === 'sealed' && assemblies.length === 1 && ['Assembly', 'Panel'].includes(assemblies[0].name)
}

/** The assembly that published the notice, or else those at the top, the largest first. */
export function featuredIn({ report: { assemblies }, word }: Passed): AuditedAssembly[] {
  const own = assemblies.filter(({ name }) => name === word?.assembly)
  if (own.length > 0) return own
  const held = new Set(assemblies.flatMap(({ children }) => children))
  return assemblies
    .filter(({ name }) => !held.has(name))
    .sort((first, second) => second.population - first.population)
    .slice(0, mostFeatured)
}

/** Whole sentences. Those that do not apply are left out. */
type Paragraph = Texts

function Part({ title, paragraphs }: { title: string; paragraphs: Paragraph[] }) {
  const texts = paragraphs.map((sentences) => saidAll(sentences).join(' ')).filter(Boolean)
  return (
    <div class="prose">
      <h3>{title}</h3>
      {texts.map((text) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  )
}

function whoSits(report: AuditReport, { people, isWithoutTargets }: Summary, featured: AuditedAssembly[]): Paragraph[] {
  const unequal = isWithoutTargets ? noticeTexts.householdOdds : noticeTexts.unequalOdds
  const others = report.assemblies.filter((each) => !featured.includes(each)).map(({ name }) => name)
  return [
    ...featured.map(({ name, seated, population, oddsSaid }) => [
      isUnnamed(report)
        ? noticeTexts.seatedAlone({ seated: seated.length, population })
        : noticeTexts.seated({ name, seated: seated.length, population }),
      (report.targetsChecked === undefined ? noticeTexts.odds : unequal)({ odds: oddsSaid }),
    ]),
    sentencesOf(report.accountSaid, ['storyBalanced']),
    [report.guarantees?.chances === 'approximate' && noticeTexts.aboutEqual],
    sentencesOf(report.accountSaid, ['storyExcludesServed']),
    [others.length > 0 && noticeTexts.others({ names: others, all: people })],
  ]
}

export function hasDoubt(report: AuditReport, code: string): boolean {
  return report.doubts.some((doubt) => doubt.code === code)
}

function randomnessOf(report: AuditReport, { seed, seals = [], majority = 1 }: Summary): Paragraph {
  if (seed) {
    const { source, sets, text, time } = seed
    return [
      source && sets ? noticeTexts.source({ source, sets: said(sets) }) : noticeTexts.noSource,
      noticeTexts.seedWas({ seed: text }),
      noticeTexts.sealFirst({ fingerprint: seals[0], time }),
    ]
  }
  const names = report.keepers.map(({ name }) => name).sort()
  const changed = hasDoubt(report, 'keepers-changed') && noticeTexts.otherKeepers
  if (names.length === 1) return [noticeTexts.oneKeeper({ name: names[0] }), changed]
  const quorum = names.length === 2 ? noticeTexts.eitherKeeper : noticeTexts.majority({ count: majority })
  return [noticeTexts.keepers({ names }), quorum, changed]
}

/** How far down its waiting list an assembly's seats have gone, and what that has left of them. */
function listOfOne(report: AuditReport, { name, passed, filled, seated, shares }: AuditedAssembly): Paragraph {
  const counts = Object.entries(passed ?? {}).filter(([, count]) => count > 0)
  const count = counts.reduce((sum, [, each]) => sum + each, 0)
  const reasons = listOf(counts.map(([reason, each]) => say('passedFor', { reason, count: each })))
  const opening =
    count > 0
      ? noticeTexts.depth({ name: isUnnamed(report) ? null : name, count, reasons })
      : report.assemblies.length > 1 && noticeTexts.changedIn({ name })
  const vacant = filled > seated.length && noticeTexts.vacant({ count: filled - seated.length })
  return [opening, vacant, ...shortfallsIn(shares)]
}

/** Seats also fall vacant with nobody passed over, when a member assembly leaves. */
function hasMoved({ vacancies, filled, seated }: AuditedAssembly): boolean {
  return Boolean(vacancies) || filled > seated.length
}

function sentencesOf(told: Message[], codes: string[]): string[] {
  return told.filter(({ code }) => codes.includes(code)).map(said)
}

/** From version 3. Beside the featured assemblies, those whose lists have gone furthest are told in full. */
function whatListsShow(report: AuditReport, featured: AuditedAssembly[]): Paragraph[] {
  const { assemblies, eventsSaid } = report
  const others = assemblies
    .filter((each) => hasMoved(each) && !featured.includes(each))
    .sort((first, second) => (second.vacancies ?? 0) - (first.vacancies ?? 0))
  const untold = others.slice(mostFeatured).map(({ name }) => name)
  const rounds = [
    ...sentencesOf(report.accountSaid, ['storyUpgraded']),
    hasDoubt(report, 'seats-redrawn') && noticeTexts.redrawn,
    ...sentencesOf(eventsSaid, ['storySeatedAsNew', 'storyAdmitted', 'storyAdded']),
  ]
  const isOnlyLists = !rounds.some(Boolean)
  if (isOnlyLists && !assemblies.some(hasMoved)) return [[noticeTexts.unchanged]]
  return [
    rounds,
    ...featured.map((each) =>
      hasMoved(each) ? listOfOne(report, each) : [isOnlyLists && noticeTexts.unchangedHere({ name: each.name })],
    ),
    ...others.slice(0, mostFeatured).map((each) => listOfOne(report, each)),
    [untold.length > 0 && noticeTexts.changedElsewhere({ names: untold })],
    [assemblies.some(({ vacancies }) => vacancies) && said(say('storyOrganisersWord'))],
  ]
}

function whatChanged(report: AuditReport, { changes }: Summary, featured: AuditedAssembly[]): Paragraph[] {
  if (report.assemblies.some(({ passed }) => passed)) return whatListsShow(report, featured)
  const elsewhere = changes.map(({ name }) => name).filter((name) => !featured.some((each) => each.name === name))
  // A fill that passes over a round shows no change from it, though it may have unseated everyone.
  const isRedrawn = hasDoubt(report, 'seats-redrawn')
  const here = featured.map(({ name, filled, seated }): Paragraph => {
    const { left = 0, joined = 0 } = changes.find((each) => each.name === name) ?? {}
    if (left + joined === 0) return [!isRedrawn && changes.length > 0 && noticeTexts.unchangedHere({ name })]
    return [
      report.assemblies.length > 1 && noticeTexts.changedIn({ name }),
      left > 0 && noticeTexts.left({ count: left }),
      joined > 0 && noticeTexts.joined({ count: joined }),
      filled > seated.length && noticeTexts.vacant({ count: filled - seated.length }),
    ]
  })
  return [
    [isRedrawn ? noticeTexts.redrawn : changes.length === 0 && noticeTexts.unchanged],
    ...here,
    [elsewhere.length > 0 && noticeTexts.changedElsewhere({ names: elsewhere })],
  ]
}

export function InShort(passed: Passed): VNode {
  const { report, word } = passed
  const summary = report.summary as Summary
  const { from, until } = summary
  const featured = featuredIn(passed)
  const { headings } = noticeTexts
  const when = [
    from ? noticeTexts.drawnOn({ day: from }) : noticeTexts.undated,
    until ? noticeTexts.until({ day: until }) : noticeTexts.noTerm,
    ...sentencesOf(report.accountSaid, ['storySchedule']),
    report.attempts.length > 0 && noticeTexts.attempts({ count: report.attempts.length }),
  ]
  const since = [...whatChanged(report, summary, featured), [word && noticeTexts.made({ day: word.made })]]
  return (
    <Card title={noticeTexts.inShort}>
      <Part title={headings.who} paragraphs={whoSits(report, summary, featured)} />
      <Part title={headings.when} paragraphs={[when]} />
      <Part title={headings.random} paragraphs={randomnessOf(report, summary).map((sentence) => [sentence])} />
      <Part title={headings.since} paragraphs={since} />
    </Card>
  )
}

/** In a balanced draw: each assembly's people beside those who sit in it. */
export function Mirrors(passed: Passed): VNode | null {
  const { assemblies } = passed.report
  const largestFirst = assemblies.toSorted((first, second) => second.population - first.population)
  const balanced = [...new Set([...featuredIn(passed), ...largestFirst])].filter(({ balance }) => balance)
  const [shown, more] = usePaged(balanced, 8)
  if (shown.length === 0) return null
  return (
    <Card title={balanceTexts.title} lead={balanceTexts.lead}>
      {shown.map(({ name, balance }) => (
        <Fragment key={name}>
          {assemblies.length > 1 && <h3>{isolated(name)}</h3>}
          {balance && <MirrorPicture mirror={balance} />}
        </Fragment>
      ))}
      {more}
    </Card>
  )
}

export function Word({ report, word }: Passed): VNode | null {
  const { note, names = [], assembly } = word ?? {}
  if (!note && names.length === 0) return null
  const seated = report.assemblies.flatMap(({ name, seated }) => (assembly && name !== assembly ? [] : seated))
  return (
    <Card title={noticeTexts.word} lead={noticeTexts.wordLead}>
      <OwnWords text={note} />
      {names.length > 0 && <p>{noticeTexts.names({ count: names.length })}</p>}
      <Names names={names} />
      {names.length > new Set(seated).size && <Notice tone="warning" text={noticeTexts.tooManyNames} />}
    </Card>
  )
}
