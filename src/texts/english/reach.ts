import type { Received } from '../../node/running/by-file.js'
import type { Remedy } from '../../node/views/reach.js'
import { isolated, listOf } from './common.js'

export const awayTexts = {
  title: 'Out of reach',
  lead: 'An assembly that was only asleep or offline reconnects by itself.',
  toTry: 'If it does not come back',
  remedies: {
    address:
      'After a move, one of you makes a new invitation, and the other pastes it here. Only its address is used, so ' +
      'the link stays as it is.',
    nearby: 'On one network, both of you turn on “Find linked assemblies nearby”, below.',
    openPort: 'Between two homes, either of you turns on “Ask the router to open a port”, below.',
    relay: 'Ask a laptop that you can both reach for a relay invitation.',
    file: 'With no network between you, send each other files under “By file”.',
  } satisfies Record<Remedy, string>,
  field: 'Their new invitation or address',
  submit: 'Reconnect',
  waiting: 'Reaching them…',
  reached: (name: string): string => `You have reached ${isolated(name)} again.`,
}

export const byFileTexts = {
  title: 'By file',
  lead: 'With no network between you, take turns to send a file by mail or chat. Only your federation can read it.',
  turns: {
    ours: 'Your turn to send',
    consent: 'Decide on the round first',
    theirs: 'Their turn to send',
    nobody: 'Up to date',
  },
  ourTurn: (names: string[]): string => `It is your turn to send a file to ${listOf(names)}.`,
  theirTurn: (names: string[]): string => `You are waiting for a file from ${listOf(names)}.`,
  decide: 'A round is waiting for your answer. Give it first, and it goes in the same file.',
  conveneFirst: 'If you are ready to draw, start the round before you answer. That saves a file.',
  goRound: 'Go to the round',
  goSend: 'Send it',
  goOpen: 'Open it',
  make: 'Make a file to send',
  fileName: (now: Date): string => `assembly-${now.toISOString().slice(0, 19).replace(/\D/g, '-')}.txt`,
  saved: (names: string[]): string => `The file is in your downloads. Send it to the organiser of ${listOf(names)}.`,
  ready: (names: string[]): string => `The file is ready. Share it with the organiser of ${listOf(names)}.`,
  share: 'Share the file',
  open: { label: 'A file that you were sent', hint: 'It does no harm to open one twice, or out of order.' },
  opening: 'Checking the file…',
  received: ({ from, joined, taken, putOff }: Received): string => {
    const name = isolated(from.name)
    if (joined) return `${name} has joined you.`
    if (putOff > 0) return `Some of the news from ${name} rests on a file that you missed. Send one back to get it.`
    return taken > 0 ? `You have the news from ${name}.` : `There was nothing new in that file from ${name}.`
  },
}

export const switchTexts = {
  title: 'Being found',
  lead: 'These are remembered on this laptop.',
  nearby: {
    label: 'Find linked assemblies nearby',
    hint: 'For when addresses change. Others on the same network can see that an assembly runs here, but not its name.',
  },
  openPort: {
    label: 'Ask the router to open a port',
    hint: 'Lets an assembly in another home reach this one. Only those that you invite or accept can read anything.',
  },
}
