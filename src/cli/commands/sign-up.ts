import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { SignUps } from '../../node/members/queue.js'
import type { ServedStatus } from '../../node/status/status.js'
import type { Question } from '../../node/store/outreach.js'
import { asDocument } from '../../print/markup.js'
import { isNearbyOnly } from '../../print/message.js'
import { posterOf } from '../../print/pages.js'
import { labelOf } from '../../roster/people/person.js'
import { callNode, type NodeOptions, withNode } from '../terminal/connect.js'
import { writeOutput } from '../terminal/files.js'
import { counted, type Lines, note, report } from '../terminal/output.js'
import { reportChange } from './members.js'
import { textsIn } from './message.js'

interface OpenOptions extends NodeOptions {
  intro?: string
  organiser?: string
  address?: boolean
  question?: string[]
  clearQuestions?: boolean
  newLink?: boolean
}

const howToChoose = 'by the number in `assembly sign-up list`, or add --all.'
const shared = { email: 'mailbox', phone: 'phone number', name: 'name' }

function questionIn(text: string): Question {
  const [, star, label, choices] = /^(\*?)([^=]*)(?:=(.*))?$/s.exec(text) as RegExpExecArray
  return { label, choices: choices?.split('|'), required: star !== '' }
}

async function whyNoLink(call: Call): Promise<string> {
  const { phones }: ServedStatus = await call('status', {})
  return phones?.isServing
    ? 'This computer is on no network, so there is no link.'
    : 'The form is not being served. Run `assembly start --phones`, or `assembly sign-up open` while the node runs.'
}

async function formLines(call: Call, { form, links }: SignUps): Promise<Lines> {
  if (!form?.isOpen) return ['Sign-up is closed. `assembly sign-up open` opens it.']
  return [
    'Sign-up is open.',
    form.questions.map(
      ({ label, choices, required }) =>
        `  Question: ${label}${choices ? ` (${choices.join(' | ')})` : ''}${required ? '' : ', optional'}`,
    ),
    links.length > 0 ? links.map((link) => `  Link: ${link}`) : await whyNoLink(call),
    links.some(isNearbyOnly) && "It works only on this computer's own network, and while the node runs.",
  ]
}

function waitingLines({ number, date, name, email, phone, answers, doubles }: SignUps['waiting'][number]): Lines {
  return [
    `${number}. ${[name, email, phone, date].filter(Boolean).join('  ')}`,
    Object.entries(answers).map(([label, text]) => `     ${label}: ${text.replaceAll('\n', ', ')}`),
    doubles.map(
      (other) =>
        `     LIKELY DOUBLE: the same ${shared[other.same]} as ${labelOf(other)}, ${other.number ? `entry ${other.number}` : 'a present or former member'}`,
    ),
  ]
}

function reportSignUps(options: NodeOptions, ask: (call: Call) => Promise<SignUps>, isListed = false): Promise<void> {
  return withNode(options, async (call) => {
    const signUps = await ask(call)
    const lines = await formLines(call, signUps)
    report(options, signUps, () => [
      lines,
      isListed && signUps.waiting.map(waitingLines),
      `${counted(signUps.waiting.length, 'sign-up waits', 'sign-ups wait')} for approval.`,
    ])
  })
}

export function open(options: OpenOptions): Promise<void> {
  const { intro, organiser, address: asksAddress, question, clearQuestions, newLink } = options
  const questions = question?.map(questionIn) ?? (clearQuestions ? [] : undefined)
  return reportSignUps(options, (call) =>
    call('setSignUp', { open: true, intro, organiser, asksAddress, questions, newLink }),
  )
}

export function close(options: NodeOptions): Promise<void> {
  return reportSignUps(options, (call) => call('setSignUp', { open: false }))
}

export function list(options: NodeOptions): Promise<void> {
  return reportSignUps(options, (call) => call('signUps', {}), true)
}

export async function poster(options: NodeOptions & { out: string; language?: string; link?: string }): Promise<void> {
  const texts = await textsIn(options.language)
  await withNode(options, async (call) => {
    const { assembly, form, links } = await call('signUps', {})
    ensure(form?.isOpen, 'usage', 'Sign-up is closed. Run `assembly sign-up open` first.')
    ensure(links.length > 0, 'node-stopped', links.length > 0 ? '' : await whyNoLink(call))
    const { link = links[0], out } = options
    ensure(links.includes(link), 'usage', `--link must be one of: ${links.join(' ')}`)
    await writeOutput(out, asDocument(posterOf(texts, assembly, form, link)))
    report(options, { out, link }, () => `Wrote ${out}, which leads to ${link}. Open it in a browser, and print it.`)
  })
}

export async function approve(entries: string[], { all, ...options }: NodeOptions & { all?: boolean }): Promise<void> {
  ensure(entries.length > 0 || all, 'usage', `Say whom to approve, ${howToChoose}`)
  const change = await callNode(options, 'approveSignUps', { entries, all })
  reportChange(options, change)
  if (all && change.waiting > 0)
    note(`${counted(change.waiting, 'likely double')} left waiting. \`assembly sign-up list\` shows why.`)
}

export async function reject(entries: string[], { all, ...options }: NodeOptions & { all?: boolean }): Promise<void> {
  ensure(entries.length > 0 || all, 'usage', `Say whom to reject, ${howToChoose}`)
  const result = await callNode(options, 'rejectSignUps', { entries, all })
  report(options, result, () => [
    `Erased ${counted(result.rejected.length, 'sign-up')}. Still waiting: ${result.waiting}.`,
  ])
}
