// What a node tells its operator about the round, the term and its links.
import { counted } from '../../phrases.js'

export const status = {
  knownBy: ({ names, kind }: { names: string; kind: 'email' | 'phone' | 'id' }) =>
    `${names} by ${{ email: 'email address', phone: 'phone number', id: 'a shared identifier' }[kind]}`,
  termsChanged: ({
    what,
    items,
  }: {
    what: 'joined' | 'left' | 'linked' | 'unlinked' | 'renamed' | 'seats' | 'keepers' | 'formerKeepers'
    items: string
  }) => {
    const heading = {
      joined: 'New assemblies',
      left: 'No longer in it',
      linked: 'New links',
      unlinked: 'Links that are gone',
      renamed: 'New names',
      seats: 'Seats',
      keepers: 'New keepers',
      formerKeepers: 'No longer keepers',
    }[what]
    return `${heading}: ${items}.`
  },
  /** `charge` is signedTwo, deniedLock or playedTwo. */
  charged: ({ name, charge }: { name: string; charge: string }) => `${name} ${charge}.`,
  signedTwoByAccident: ({ name, kind }: { name: string; kind: string }) =>
    `${name} signed two different ${kind} records with one number. That is most likely an accident: it follows a ` +
    'restore from an old backup, or a copy of its folder. It changes no draw. Its organiser should make sure that ' +
    'it runs in one place only.',
  namedWithCount: ({ name, count, total }: { name: string; count: number; total: number }) =>
    `${name} (${count} of ${total})`,
  countIn: ({ count, total, name }: { count: number; total: number; name: string }) =>
    `${count} of ${total} in ${name}`,
  identifiersDiffer: ({ uses }: { uses: string[] }) =>
    `The assemblies know people in different ways: ${uses.join('; ')}. Anyone who is in two of them will count ` +
    'twice. Agree on one way, and import the rosters again with it.',
  identifiersLacking: ({ unmatched }: { unmatched: string }) =>
    `Many people have no email address or other identifier that assemblies share: ${unmatched}. Any of them who is ` +
    'in two assemblies will count twice.',
  ticketHolder: ({ ticket }: { ticket: string }) => `the holder of ticket ${ticket}`,
  wouldLoseSeats: ({ count, name, people }: { count: number; name: string; people: string }) =>
    `${counted(count, 'person', 'people')} would lose a seat in ${name}: ${people}.`,
  awayNoNetwork: 'This machine is not on any network.',
  awayMoved:
    'The address of this machine has changed, and they have not heard so. If theirs has changed too, neither can ' +
    'find the other.',
  awayElsewhere: 'Their addresses work only inside their own network, and this machine seems to be on another.',
  awayNoAddress:
    'They cannot be dialled, as with a phone, so they must call us. They do while they are open and online.',
  awayOtherNode: 'Another node now answers at their address, so they have moved.',
  awayNotAtRelay: 'Their relay answers, but they are not connected to it. They are probably asleep or off.',
  awayRelayRefuses: 'Their relay does not let us through. It may need an update.',
  awayRelayAway: 'The relay that they are behind does not answer. It may be off, or have moved.',
  awayRefused: 'A machine answers at their address, but no node does. Theirs is stopped, or has moved.',
  awaySilent: 'Nothing answers at their address. They may be asleep, off or behind a firewall, or have moved.',
  portOtherWays: 'Let the other end open a port instead, or use a relay or files.',
  nearbyLooking: 'Looking for linked assemblies on this network.',
  nearbyNoNetwork: 'Not looking: this node is on no local network.',
  nearbyFailed: 'Not looking: another program has the port for it (UDP 5353) to itself.',
  portAsking: 'Asking the router to open a port.',
  portOpen: 'The router has opened a port. New invitations work from anywhere.',
  portNoNetwork: 'No port was opened: this node is on no private network, so it has no router to ask.',
  portNoRouter: 'No port was opened: no router answered. Turn on UPnP in its settings, if you may.',
  portRefused: 'No port was opened: the router refused. Its settings may have to allow this device.',
  portBehindAnother: 'No port was opened: the router has no public address, as with many mobile and shared lines.',
  recordInvalid: ({ kind, name, reason }: { kind: string; name: string; reason: string }) =>
    `The ${kind} of ${name} is not valid. ${reason}`,
  readingPaused: ({ name, complaint }: { name: string; complaint: string }) =>
    `We have paused reading from ${name}. ${complaint}`,
  roundWentOnWithoutUs: ({ number, name }: { number: number; name: string }) =>
    `Round ${number}, convened by ${name}, went on without us.`,
  ourPeopleKeptSeats: 'Our people kept their seats, here and above. The next fill takes us in again.',
  nobodyThroughUs: ({ parents }: { parents: string }) => `Nobody sits in ${parents} through us now.`,
  nextRoundTakesUs: 'The next round takes us in again.',
  keepersBehindOneLink: ({ count, keepers, name }: { count: number; keepers: number; name: string }) =>
    `${count} of the ${keepers} keepers are ${name} or are known only through it. Check that different people run ` +
    'them.',
  childUnder: ({ child, parent }: { child: string; parent: string }) => `${child} under ${parent}`,
  whichWas: ({ name, old }: { name: string; old: string }) => `${name}, which was ${old}`,
  seatsFromTo: ({ name, from, to }: { name: string; from: number; to: number }) => `${name} from ${from} to ${to}`,
  claimChanged: ({ name, people, before }: { name: string; people: number; before: number }) =>
    `${name} claims ${people} of our people, and claimed ${before}.`,
  folderCopied: "This node's folder has been copied or moved, so it may be older than what the others know.",
  spareMissing:
    'The file "spare" in this node\'s store was missing or damaged, so the latest changes may have been lost.',
  wentBackInTime:
    'This node had gone back in time: the others knew of things that it had lost. An older copy may have been put ' +
    'back, or a second copy may be running. If so, stop that one for good.',
  storeRepaired: "This node's store was damaged, and has been repaired.",
  rosterMayBeOld: 'The roster that was saved may not be the latest.',
  rosterNotSaved: 'The roster could not be saved.',
  rosterOfOtherSize: ({ had, has }: { had: number; has: number }) =>
    `Its roster is not the one that it last had. People who could be drawn then: ${had}. Now: ${has}.`,
  rosterLacksEntered: ({ count }: { count: number }) =>
    `Its roster lacks ${counted(count, 'member')} whom it has entered in a round.`,
  loadRosterAgain:
    'This node signs nothing until you load it again with `assembly members import FILE`. Then check who is ' +
    'excluded from draws. `assembly resume` goes on with the roster as it is.',
  fileOutdated: ({ name }: { name: string }) =>
    `That file was written before ${name} was restored or moved, so nothing was taken from it. Send ${name} a file, ` +
    'and open its answer.',
  signsNothingYet: 'It signs nothing until it has caught up.',
  recordsLost: ({ lost }: { lost: number }) =>
    `No linked assembly had ${counted(lost, 'record')} that it lost. Check the result, the history and your last ` +
    'steps. If a round is missing, only a backup has it.',
  caughtUp: 'It has caught up, but the others cannot bring back changes to the roster, so check that.',
  noteGoesWhen: 'This note goes when you change the roster, or when `assembly repair` finds the store sound.',
  restoredFromBackup: 'This node was restored from a backup.',
  waitsForNeighbours:
    'It signs nothing until it has heard from each other assembly. Start it and wait. If one of them has moved, ' +
    'ask it for an invitation and join with that, which takes only its address. If one is lost for good, `assembly ' +
    'resume` goes on without it.',
}
