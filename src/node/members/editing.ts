// Changing one member by hand: adding, correcting, and merging two who are one person.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { RememberedOptions } from '../../roster/columns/options.js'
import { internationalForm, lacksCountry } from '../../roster/formats/phones.js'
import { nameWords, returning } from '../../roster/people/evidence.js'
import { findOne, labelOf, makePerson, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { headingsOf } from '../state/kinds.js'
import { readmitting, withMarker } from '../state/past-members.js'
import { seatsHeld } from '../state/seats.js'
import { inLines } from './form.js'
import type { addInput, editInput, InputOf } from './inputs.js'
import { type RosterChange, replaceMembers, sittingAmong } from './roster-edits.js'
import { checkMerge } from './stand-ins.js'

/** Gives them their phone number as their identifier, if the roster goes by those. */
async function identified(person: Person, { matchBy, country }: RememberedOptions, others: Person[]): Promise<Person> {
  const { phone, shared } = person
  if (matchBy !== 'phone' || !phone || shared?.startsWith('id:')) return person
  const number = (await internationalForm(country))(phone)
  ensure(number, 'usage', say('membersBadPhone', { phone, lacksCountry: !country && lacksCountry(phone) }))
  // A household may share a telephone, and whoever was first keeps it as their identifier.
  const holder = others.find((each) => each.shared === `phone:${number}`)
  return holder && nameWords(holder) !== nameWords(person) ? person : { ...person, shared: `phone:${number}` }
}

/** Adds one member, identified as the roster's file was. `matchBy` and `country` change that, for later members too. */
export function addMember(
  core: Core,
  { matchBy, country, ...details }: InputOf<typeof addInput>,
): Promise<RosterChange> {
  return core.exclusive(async () => {
    const { roster } = core.people
    const { options: earlier = {}, headings = [] } = roster.reading ?? {}
    const { matchBy: usual, country: home, ...rest } = earlier
    const isByPhone = (matchBy ?? usual) === 'phone'
    ensure(isByPhone || !country, 'usage', say('countryWithoutPhones'))
    const where = country ?? home
    const options: RememberedOptions = isByPhone
      ? { ...rest, matchBy: 'phone', ...(where && { country: where }) }
      : { ...rest, ...((matchBy ?? usual) === 'none' && { matchBy: 'none' }) }
    const added = await identified(makePerson(details), options, roster.people)
    return replaceMembers(core, {
      people: [...roster.people, added],
      reading: { ...roster.reading, options, headings },
      handAdded: [added],
      replaces: returning(roster.former, [added]),
      ...readmitting(roster, [added]),
    })
  })
}

/** What is not given stays, and empty text takes a detail away. They keep their seat, place, answers and exclusion. */
export function editMember(core: Core, edit: InputOf<typeof editInput>): Promise<RosterChange> {
  const { person: text, other: cells = {}, ...given } = edit
  return core.exclusive(async () => {
    const { people, reading } = core.people.roster
    const member = findOne(people, text, say('membersOnRoster'))
    const others = people.filter((each) => each !== member)
    const [was] = await core.store.withColumns([member])
    const headings = headingsOf(core)
    const unknown = Object.keys(cells).find((heading) => !headings.includes(heading))
    ensure(unknown === undefined, 'column-unknown', say('membersNoColumn', { column: unknown ?? '', headings }))

    const agreed = was.shared?.startsWith('id:') ? was.shared.slice('id:'.length) : undefined
    const isIdMadeUp = [was.name, was.email, agreed].includes(was.id)
    const { name = was.name, email = was.email, phone = was.phone, shared = agreed } = given
    const made = makePerson({ name, email, phone, shared, id: given.id ?? (isIdMadeUp ? undefined : was.id) })
    const isKnownAlike = made.email === was.email && made.phone === was.phone && shared === agreed
    const { shared: byAddress, ...row } = made
    const sharesMailbox = made.email === was.email && byAddress?.startsWith('email:') && was.shared === undefined
    const identifier = isKnownAlike || sharesMailbox ? was.shared : byAddress
    const edited: Person = { ...row, ...(identifier && { shared: identifier }) }
    const other = {
      ...was.other,
      ...Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, inLines(cell)])),
    }
    const next = {
      ...(isKnownAlike ? edited : await identified(edited, reading?.options ?? {}, others)),
      ...(Object.keys(other).length > 0 && { other }),
    }
    const replaces = new Map([[next, member]])
    return replaceMembers(core, { people: people.map((each) => (each === member ? next : each)), replaces })
  })
}

/**
 * Makes one member of two. The first one's details stay, and the second's fill the gaps. They keep the seat if either has
 * one, and otherwise the first one's place on the list. The other place is passed over when its turn comes.
 */
export function mergeMembers(core: Core, texts: [first: string, second: string]): Promise<RosterChange> {
  return core.exclusive(async () => {
    const { roster } = core.people
    const pair = texts.map((text) => findOne(roster.people, text, say('membersOnRoster')))
    ensure(pair[0] !== pair[1], 'usage', say('membersMergeSame', { member: labelOf(pair[0]) }))
    const seated = sittingAmong(core, pair, true)
    ensure(seated.length < 2, 'usage', say('membersMergeSeated', { names: pair.map(labelOf) }))
    checkMerge(core, pair)
    const [stays, goes] = seated[0] === pair[1] ? pair.toReversed() : pair
    const [first, second] = await core.store.withColumns(pair)
    const filled = Object.entries(first.other ?? {}).filter(([, cell]) => cell !== '')
    const other = { ...first.other, ...second.other, ...Object.fromEntries(filled) }
    const merged = { ...second, ...first, ...(Object.keys(other).length > 0 && { other }) }

    const uids = new Map(core.people.everyone())
    const [uid, gone] = [stays, goes].map((each) => uids.get(each) as number)
    const [identifier, goneIdentifier] = [stays, goes].map((each) => core.people.identifierOf(each))
    const follow = (each: string): string => (each === goneIdentifier ? identifier : each)
    const marks = roster.signedUp?.map((mark) => ({ ...mark, identifier: follow(mark.identifier) })) ?? []
    const { salt, markers } = withMarker(roster.erased, [second], { uid: gone, mergedInto: uid })
    return replaceMembers(core, {
      erase: true,
      people: roster.people.flatMap((each) => (each === stays ? merged : each === goes ? [] : each)),
      replaces: new Map([[merged, stays]]),
      excluded: [...new Set(roster.excluded.map(follow))],
      signedUp: [...new Map(marks.map((mark) => [mark.identifier, mark])).values()],
      byHand: roster.byHand?.filter((each) => each !== uid || roster.byHand?.includes(gone)),
      erased: {
        salt,
        markers: markers.map((each) => (each.mergedInto === gone ? { ...each, mergedInto: uid } : each)),
      },
      outreach: {
        answers: core.outreach.answers.filter((each) => each.uid !== gone),
        seats: seatsHeld(core).map((each) => (each.uid === gone ? { ...each, uid } : each)),
      },
    })
  })
}
