import { isolated } from './common.js'

export const householdTexts = {
  switchTo: (name: string): string => `Switch to ${isolated(name)}`,
  federate: 'Form a joint assembly',
  federateAnother: 'Form another joint assembly',
  federateLead:
    'It is drawn from your assembly and from those of the communities that you invite. It runs on this device.',
  name: { label: 'Name of the joint assembly' },
  seats: { label: 'Its seats', hint: 'Best no more than the smallest member assembly has.' },
  forming: 'Forming it…',
  hosted: (name: string): string => `${isolated(name)}, your joint assembly`,
  hostedLead: 'It runs on this device, and agrees to a draw when you do.',
  fingerprint: 'Its fingerprint',
  members: (names: string): string => `Its member assemblies: ${names}.`,
  invite: 'Invite a community',
  joined: (name: string): string => `${isolated(name)} has joined.`,
  toDraw: 'Go to the draw',
  runBy: (host: string): string => `Runs on the device of ${isolated(host)}`,
  messageLabel: 'Message to send',
  /** It is pasted into mail and chat, so its names carry no marks of direction. */
  message: (from: string, joint: string): string =>
    `You are invited by ${from} to join ${joint}, a joint assembly. To accept, open Federated Assemblies and paste ` +
    'this whole message on its Links page.',
  messageLink: 'On a phone, open this link instead.',
  meaning:
    'Joining means that some of those drawn for your assembly also sit in the joint one, whose organiser gets their ' +
    'names and contact details, and nobody else’s. You keep your own list and seats, are asked before each draw, and can leave.',
  share: 'Share',
  handOver: 'Hand it to another host',
  handOverLead: 'It moves to the device of another organiser, in a file that only they can open.',
  heir: 'The new host',
  handOverNow: 'Hand it over',
  confirmHandOver: (name: string, to: string) => ({
    title: `Hand ${isolated(name)} to ${isolated(to)}?`,
    body: 'It stops here at once, and nothing can be drawn until they open the file. Only they can hand it back.',
  }),
  handedOver: (name: string, to: string): string =>
    `${isolated(name)} has left this device. It runs again once ${isolated(to)} opens its file on the Links page.`,
  fileAgain: 'Make the file again',
  takenOver: (name: string): string => `${isolated(name)} now runs on this device. Make a new backup.`,
  inBackup: (names: string): string => `It holds all that run on this device: ${names}.`,
  program: 'This program',
  programLead:
    'A bookmark of this page goes on working. If someone else has seen the address that opened it, renew the address.',
  renew: 'Renew the address',
  renewed: 'The old address no longer works. This browser has the new one.',
  quit: 'Quit',
  confirmQuit: {
    title: 'Quit the program?',
    body: 'Nothing is lost. Until it is started again, the other assemblies cannot reach the ones that run here.',
  },
}
