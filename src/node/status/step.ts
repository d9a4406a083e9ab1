// A step: what happens next, who must do it, and how. The screens and the command line only show it.

import { inEnglish } from '../../messages/english.js'
import type { Message } from '../../messages/message.js'
import type { Named } from '../state/names.js'

/** What follows `assembly` on a command line. Only an option's value may hold what a user typed. An empty one is theirs to choose. */
export interface Command {
  name: string
  argument?: string
  options?: [flag: string, value?: string][]
}

export interface Advice {
  text: string
  textSaid: Message
  /** To be run in this order. */
  commands: Command[]
}

/** The page on which each step is taken or followed. */
const pages = {
  broken: 'overview',
  catchingUp: 'overview',
  start: 'overview',
  rotate: 'overview',
  idle: 'overview',
  consent: 'round',
  blocked: 'round',
  deserted: 'round',
  stale: 'round',
  stopped: 'round',
  awaitConsent: 'round',
  awaitAnswer: 'round',
  awaitDevices: 'round',
  finishing: 'round',
  convene: 'round',
  ended: 'round',
  upgrade: 'round',
  newcomers: 'round',
  requests: 'links',
  folder: 'links',
  awaitLink: 'links',
  link: 'links',
  invite: 'links',
  send: 'links',
  receive: 'links',
  away: 'links',
  asks: 'result',
  refused: 'result',
  awaitSeat: 'result',
  awaitNames: 'result',
  awaitWave: 'result',
  closeWave: 'result',
  contact: 'result',
  vacant: 'result',
  roster: 'members',
  signUps: 'members',
  backup: 'settings',
} as const

export interface Step extends Advice {
  code: keyof typeof pages
  /**
   * `us`: this program's operator. `people`: others must decide something. `devices`: programs must be online, and
   * have no question that can be foreseen from here. `nobody`: nothing needs doing.
   */
  who: 'us' | 'people' | 'devices' | 'nobody'
  /** The assemblies that it depends on. */
  awaited: Named[]
  page: (typeof pages)[keyof typeof pages]
  /** The assembly that takes it, if that is another one of this program. */
  as?: Named
  /** The way out, if what it waits for never comes. */
  otherwise?: Advice
}

export function advice(textSaid: Message, ...commands: Command[]): Advice {
  return { text: inEnglish(textSaid), textSaid, commands }
}

/** A step for this program's operator. */
export function ours(code: Step['code'], said: Message, ...commands: Command[]): Step {
  return { code, who: 'us', awaited: [], page: pages[code], ...advice(said, ...commands) }
}

export function waiting(code: Step['code'], who: Exclude<Step['who'], 'us'>, awaited: Named[], said: Message): Step {
  return { code, who, awaited, page: pages[code], ...advice(said) }
}

/** Whether others wait for this operator to take it. */
export function isDecision({ code }: Step): boolean {
  return ['consent', 'blocked', 'deserted', 'stale', 'requests', 'asks', 'send', 'signUps'].includes(code)
}
