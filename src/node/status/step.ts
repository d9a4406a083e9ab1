// A step: what happens next, who must do it, and how. The screens and the command line only show it.

import { inEnglish } from '../../messages/english.js'
import { listOf, type Message } from '../../messages/message.js'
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

/**
 * The page on which each step is taken or followed, with the most pressing step first. Decisions that others wait for
 * come before the file that carries them, then come the waits, and then the rest.
 */
const pages = {
  broken: 'overview',
  consent: 'round',
  blocked: 'round',
  deserted: 'round',
  stale: 'round',
  requests: 'links',
  asks: 'result',
  rotate: 'overview',
  start: 'overview',
  folder: 'links',
  send: 'links',
  catchingUp: 'overview',
  receive: 'links',
  awaitConsent: 'round',
  awaitAnswer: 'round',
  awaitDevices: 'round',
  finishing: 'round',
  closeWave: 'result',
  refused: 'result',
  stopped: 'round',
  awaitSeat: 'result',
  awaitLink: 'links',
  roster: 'members',
  signUps: 'members',
  invite: 'links',
  ended: 'round',
  upgrade: 'round',
  newcomers: 'round',
  link: 'links',
  convene: 'round',
  awaitNames: 'result',
  awaitWave: 'result',
  contact: 'result',
  vacant: 'result',
  backup: 'settings',
  away: 'links',
  idle: 'overview',
} as const

export function byUrgency(first: Step, second: Step): number {
  const codes = Object.keys(pages)
  return codes.indexOf(first.code) - codes.indexOf(second.code)
}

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

export function namesOf(assemblies: Named[]): Message {
  const names = assemblies.map(({ name }) => name)
  return listOf(names, 6)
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
