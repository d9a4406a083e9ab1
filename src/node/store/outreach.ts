// What an organiser keeps in order to gather people and hear back from them. None of it leaves the node, but that
// someone who sits in a parent has accepted and may be named, the meeting and the explanations.

import type { Unsigned } from '../../core/audit/explanations.js'

import type { Reason } from '../../core/selection/lists/waiting-list.js'
import type { Person } from '../../roster/people/person.js'

export interface Question {
  /** Also the heading of the roster's column that gets the answers. */
  label: string
  /** With none, the answer is typed. */
  choices?: string[]
  required?: boolean
}

export interface SignUpForm {
  isOpen: boolean
  /** The part of the link that cannot be guessed. It outlasts closing, so that a poster can be used again. */
  code: string
  intro: string
  /** Who is asking, and how to reach them. */
  organiser: string
  asksAddress: boolean
  questions: Question[]
}

/** Someone who has filled in the form, and is not on the roster yet. */
export interface SignUp {
  number: number
  date: string
  language?: string
  name: string
  email?: string
  phone?: string
  /** By the question's label. */
  answers: Record<string, string>
}

/** Marks a member who came through the form, and so may be in no file. */
export interface SignedUp extends Pick<SignUp, 'date' | 'language'> {
  identifier: string
  /** Those of their columns that hold their own answers. */
  columns: string[]
}

export const answerStatuses = ['to-contact', 'contacted', 'accepted', 'declined'] as const

export const maxNoteLength = 1000

export interface Answer {
  status: (typeof answerStatuses)[number]
  /** When the status was set. */
  date?: string
  note?: string
  /** They agreed to be named in public. */
  named: boolean
  /** The day by which they are to answer, while the wave that asked them is open. */
  askedUntil?: string
  /** The names of the assemblies above in which they would not serve. */
  declinesAbove?: string[]
}

export function hasAnswered({ status }: Pick<Answer, 'status'>): boolean {
  return status === 'accepted' || status === 'declined'
}

/** An answer is about one seat. Whoever is drawn again later has to be asked again. */
export interface StoredAnswer extends Omit<Answer, 'askedUntil' | 'declinesAbove'> {
  ticket: string
  /** Of someone on our own roster. */
  uid?: number
  /** Of anyone else, unless their card had not arrived. An older release noted it for our own people too. */
  identifier?: string
  since: number
  step?: number
  /** Set if a wave asked them. `term` is the id of the round that made the list, and `code` is in their letter. */
  asked?: { term: string; until: string; code: string; isClosed?: boolean }
  /** The keys of the assemblies above in which they would not serve. */
  notAbove?: string[]
}

/** Each fresh answer replaces any that was stored for the same person. */
export function withAnswers(stored: StoredAnswer[], fresh: StoredAnswer[]): StoredAnswer[] {
  const keysOf = ({ ticket, uid, identifier }: StoredAnswer): (string | number)[] => [
    ticket,
    uid ?? identifier ?? ticket,
  ]
  const replaced = new Set(fresh.flatMap(keysOf))
  return [...stored.filter((each) => !keysOf(each).some((key) => replaced.has(key))), ...fresh]
}

/** Someone who holds or has held a seat here. */
export interface HeldSeat {
  /** The id of the round that began the term. */
  term: string
  ticket: string
  /** Why they left, if they have. */
  reason?: Reason
  /** Of someone on our own roster, with the keys of the assemblies that we sent their details. */
  uid?: number
  sentTo?: string[]
  /** From anyone else's card, if the organiser keeps the details of past members. */
  contact?: Partial<Pick<Person, 'id' | 'name' | 'email' | 'phone'>>
}

/** The letters that a wave sends, and that go to those who have left. */
export type LetterKind = 'asking' | 'leaving'

/** Nothing, for the usual letter to those who sit. */
export function letterKindOf({ asking, leaving }: Partial<Record<LetterKind, unknown>>): LetterKind | undefined {
  return asking ? 'asking' : leaving ? 'leaving' : undefined
}

/** Whatever is missing is the default, in the reader's language. */
export interface Template {
  subject?: string
  body?: string
  address?: string
  /** Of the letter that a wave sends. */
  asking?: { subject?: string; body?: string }
  leaving?: { subject?: string; body?: string }
}

/** In the organiser's own words. */
export interface Meeting {
  when?: string
  where?: string
}

export const maxMeetingLength = 200

export interface Outreach {
  /** Counts the writes. `local` has the same number, unless a repair could not save the latest. */
  revision: number
  form: SignUpForm | null
  waiting: SignUp[]
  /** An entry's number is never used again, so that a stale screen cannot approve someone else. */
  lastNumber: number
  answers: StoredAnswer[]
  template: Template
  seats: HeldSeat[]
  /** Whether the details of those who sat here outlast their term, though they are not on our roster. */
  keepsPast: boolean
  /** The tickets of other assemblies' people who were erased here. */
  forgotten: string[]
  meeting?: Meeting
  /** This assembly's own. They are signed when they are sent, so that they outlast a change of key. */
  explanations?: Unsigned[]
}

export function freshOutreach(): Outreach {
  return {
    revision: 0,
    form: null,
    waiting: [],
    lastNumber: 0,
    answers: [],
    template: {},
    seats: [],
    keepsPast: false,
    forgotten: [],
  }
}

/** Today's date in this device's time zone. */
export function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** What a message may have in braces, besides the roster's columns. The names are the same in every language. */
export const placeholders = [
  'name',
  'email',
  'phone',
  'assembly',
  'until',
  'above',
  'meeting',
  'meetingAbove',
  'organiser',
  'receipt',
  'whereToCheck',
] as const

/** How long those who are asked in a wave get to answer, unless the organiser names another day. */
export const usualDaysToAnswer = 21

/** The letter of a wave may have these too. */
export const askingPlaceholders = ['standing', 'deadline', 'reply'] as const

export const placeholderPattern = /\{([^{}\n]+)\}/g
