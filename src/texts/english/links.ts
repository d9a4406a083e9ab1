import { isolated } from './common.js'

export const linkTexts = {
  title: 'Links',
  lead: 'A joint assembly is drawn from the people who sit in its member assemblies. Yours can be either, or both.',
  requests: 'Asking to join you',
  requestsLead: 'Before you accept, have their organiser read you their fingerprint. Anyone can choose a name.',
  accept: 'Accept',
  decline: 'Decline',
  linked: 'Your links',
  none: 'There are none yet. Invite another assembly, or join one.',
  compare: "To be sure who is who, read each other's fingerprints aloud, in person or on a call.",
  ours: 'Your fingerprint',
  roles: {
    parent: 'Joint assembly',
    child: 'Member assembly',
    witness: 'Witness',
    pending: 'Waiting for their answer',
  },
  leave: 'Leave',
  unlink: 'Unlink',
  confirmLeave: (name: string, losses: string[]) => ({
    title: `End the link with ${isolated(name)}?`,
    body: [
      ...(losses.length > 0 ? ['It would cost seats when the vacant ones are next filled.', ...losses] : []),
      'Those who sit now keep their seats until the next round. To link again, you will need a new invitation.',
    ].join(' '),
  }),
  left: (name: string, told: boolean): string =>
    `The link with ${isolated(name)} has ended.${told ? '' : ' They will be told when they are back.'}`,
}

export const inviteTexts = {
  title: 'Invite a member assembly',
  lead: 'Whoever accepts comes under this assembly, which is then drawn from their people too. An invitation works once, while this assembly is online.',
  unreachable:
    'Others cannot reach this device yet. First accept an invitation from a laptop, which will pass messages on for you.',
  make: 'Make an invitation',
  offline: 'This laptop is offline, so the other assembly will answer with a file.',
  makeByFile: 'Invite by file',
  reach: {
    network:
      'It holds only private addresses, so it works only on this network. For someone further away, open a port under “Being found” and invite again, or let them join by file.',
    machine: 'It holds only private addresses, which work only on this device. From any other, they can join by file.',
    file: 'They answer with a file, which you open under “By file”.',
  },
  another: 'Make another',
  made: 'Show this to the organiser of the other assembly, or send it privately.',
  madeRelay: 'Give this to the organiser of a phone that needs you to pass its messages on. It makes no link.',
  qr: 'The invitation, as a QR code',
  link: 'Invitation link',
  code: 'Invitation',
  network: { label: 'Address of this laptop', hint: "Choose the one on the phone's network." },
  forPhones: 'To invite a phone by QR code, let this laptop give phones on its network their page.',
  servePhones: 'Turn on the page for phones',
  stopPhones: 'Turn off the page for phones',
  witness: 'Invite a witness',
  witnessLead:
    'A witness is a computer that is always on, and has no seats. It passes messages on, and holds them for those who are asleep. ' +
    'First ask whoever runs it for its invitation, and paste that under “Join an assembly”. Then send them yours.',
  makeWitness: 'Make an invitation for it',
  relay: 'Only pass messages on',
  relayLead:
    'Phones reach each other through a laptop. A phone that will not come under this assembly ' +
    'needs this kind of invitation first.',
  makeRelay: 'Make a relay invitation',
}

export const joinTexts = {
  title: 'Join an assembly',
  lead: 'Paste the whole message that its organiser sent you.',
  field: 'Their invitation or address',
  submit: 'Join',
  waiting: 'Reaching them…',
  byFile: 'Join by file instead',
  askedByFile: (name: string): string => `Now send ${isolated(name)} a file, from “By file” on the Links page.`,
  accept: 'Accept the invitation',
  ignore: 'Ignore it',
  compare: 'Check this fingerprint with their organiser:',
  invited: {
    child: (name: string): string => `${isolated(name)} invites this assembly to join it. This is its fingerprint:`,
    relay: (name: string): string => `${isolated(name)} offers to pass messages on for you. This is its fingerprint:`,
  },
  outcomes: {
    linked: (name: string): string => `You have joined ${isolated(name)}.`,
    pending: (): string => 'You have asked to join, and now their organiser must accept.',
    guest: (name: string): string => `${isolated(name)} now passes messages on for you, so you can invite others.`,
    reconnected: (name: string): string => `You have reached ${isolated(name)} again.`,
  },
  noSocket:
    'That assembly’s program was started in a way that lets no phone or browser reach it. Ask its organiser to start ' +
    'it with the usual network settings, and to invite you again.',
  noSecureSocket:
    'This page is on https, so it can reach only an assembly with a secure address, and that one has none. Open ' +
    'the link or the QR code from its own laptop instead.',
}
