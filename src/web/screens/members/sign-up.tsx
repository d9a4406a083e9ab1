// Sign-up: its link, its poster and its form, and those who wait for approval.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { ownName } from '../../../messages/languages.js'
import { addressColumn, type FormChanges, signUpLimits } from '../../../node/members/form.js'
import type { SignUps } from '../../../node/members/queue.js'
import type { SignUpForm } from '../../../node/store/outreach.js'
import { isNearbyOnly } from '../../../print/message.js'
import { posterOf } from '../../../print/pages.js'
import { labelOf } from '../../../roster/people/person.js'
import { languages, textsIn } from '../../language.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Field, type Options, Select, TextArea, Tick } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Entry, type Fact, Facts, List, OwnWords } from '../../parts/lists.js'
import { Badge, Notice, Pending } from '../../parts/notices.js'
import { PersonLine } from '../../parts/people.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { filled, formTexts, queueTexts, signUpTexts as texts } from '../../texts.js'
import type { Editing } from './member.js'

const { maxIntroLength, maxLength, maxLabelLength, maxQuestions } = signUpLimits

function FormEditor({ form, set }: { form: SignUpForm | null; set(changes: FormChanges): Promise<unknown> }) {
  const [first] = useState(form?.questions ?? [])
  // A question keeps its key while others come and go, and with it whatever has been typed.
  const [{ keys, next }, setRows] = useState({ keys: [...first.keys()], next: first.length })
  const add = (): void => setRows({ keys: [...keys, next], next: next + 1 })
  const save = async ({ text, isTicked }: Entered): Promise<void> => {
    const questions = keys.map((key) => ({
      label: text(`label-${key}`) ?? '',
      choices: text(`choices-${key}`)?.split('\n'),
      required: isTicked(`required-${key}`),
    }))
    const [intro = '', organiser = ''] = ['intro', 'organiser'].map(text)
    await set({ intro, organiser, asksAddress: isTicked('asksAddress'), questions })
    announce(texts.saved)
  }
  const question = (key: number, at: number) => {
    const { label, choices, required } = first[key] ?? {}
    return (
      <fieldset key={key} class="stack">
        <legend>{texts.question({ number: at + 1 })}</legend>
        <Field required label={texts.label} name={`label-${key}`} maxLength={maxLabelLength} defaultValue={label} />
        <TextArea {...texts.choices} name={`choices-${key}`} defaultValue={choices?.join('\n')} />
        <Tick label={texts.required} name={`required-${key}`} defaultChecked={required} />
        <Button label={texts.removeQuestion} onClick={() => setRows({ keys: keys.toSpliced(at, 1), next })} />
      </fieldset>
    )
  }
  return (
    <Form secondary submit={texts.save} onSubmit={save}>
      <TextArea {...texts.intro} name="intro" maxLength={maxIntroLength} defaultValue={form?.intro} />
      <Field {...texts.organiser} name="organiser" maxLength={maxLength} defaultValue={form?.organiser} />
      <Tick label={texts.asksAddress} name="asksAddress" defaultChecked={form?.asksAddress} />
      {keys.map(question)}
      {keys.length < maxQuestions && <Button label={texts.addQuestion} onClick={add} />}
    </Form>
  )
}

function Link({ form, links }: { form: SignUpForm; links: string[] }) {
  const { self } = useSession()
  const [chosen, setChosen] = useState('')
  const [language, setLanguage] = useState(document.documentElement.lang)
  const link = links.includes(chosen) ? chosen : links[0]
  const poster = async (): Promise<void> => printSheets(posterOf(await textsIn(language), self.name, form, link))
  const networks: Options = links.map((each) => [each, new URL(each).host])
  const inLanguages: Options = languages.map((each) => [each, ownName(each)])
  return (
    <>
      <QrCode label={texts.qr} text={link} />
      {links.length > 1 && <Select label={texts.network} options={networks} value={link} onChange={setChosen} />}
      <Copyable label={texts.link} text={link} />
      {isNearbyOnly(link) && <p class="quiet">{texts.nearby}</p>}
      <Select label={texts.posterLanguage} options={inLanguages} value={language} onChange={setLanguage} />
      <div class="row">
        <Action label={texts.poster} onClick={poster} />
        <a href={link} target="_blank" rel="noreferrer">
          {texts.look}
        </a>
      </div>
    </>
  )
}

export function SignUp(): VNode {
  const { call, device, status } = useSession()
  const loaded = useLoaded(() => call('signUps', {}), [JSON.stringify(status.phones)])
  if (device.kind !== 'laptop') return <Card title={texts.title} lead={texts.onlyLaptop} />
  const set = (changes: FormChanges) => call('setSignUp', changes).finally(loaded.reload)
  const { form = null, links = [] } = loaded.value ?? {}
  const isOpen = form?.isOpen === true
  const isServing = status.phones?.isServing === true
  return (
    <Card title={texts.title} lead={texts.lead}>
      {!loaded.value && <Pending loaded={loaded} />}
      {form && <p role="status">{isOpen ? texts.isOpen : texts.isClosed}</p>}
      {isOpen && !isServing && (
        <Notice tone="warning" text={texts.notServed}>
          <Action label={texts.serve} onClick={() => set({ open: true })} />
        </Notice>
      )}
      {isOpen && isServing && links.length === 0 && !loaded.isBusy && <Notice tone="warning" text={texts.noNetwork} />}
      {isOpen && isServing && links.length > 0 && <Link form={form} links={links} />}
      {!isOpen && !isServing && <p class="quiet">{texts.opening}</p>}
      {loaded.value && (
        <>
          <div class="row">
            <Action label={isOpen ? texts.close : texts.open} onClick={() => set({ open: !isOpen })} />
            {isOpen && (
              <Action label={texts.newLink} confirm={texts.confirmNewLink} onClick={() => set({ newLink: true })} />
            )}
          </div>
          <More title={texts.edit}>
            <FormEditor form={form} set={set} />
          </More>
        </>
      )}
    </Card>
  )
}

type Waiting = SignUps['waiting'][number]

function Applicant({ entry, approve, reject }: { entry: Waiting; approve(): unknown; reject(): unknown }) {
  const { name, doubles } = entry
  const ifDouble = doubles.length > 0 ? filled(queueTexts.confirmDouble, { name }) : undefined
  const actions = (
    <>
      <Action label={queueTexts.approve} subject={name} confirm={ifDouble} onClick={approve} />
      <Action
        label={queueTexts.reject}
        subject={name}
        confirm={filled(queueTexts.confirmReject, { name })}
        onClick={reject}
      />
    </>
  )
  const likenesses = doubles.map((other) => {
    const text = queueTexts[other.number ? 'likeEntry' : 'likeMember'][other.same]
    return text({ name: labelOf({ ...other, id: other.phone ?? other.id }) })
  })
  const answers = Object.entries(entry.answers).map(
    ([label, text]): Fact => [
      label === addressColumn ? formTexts.address : label,
      <OwnWords key={label} text={text} />,
    ],
  )
  return (
    <Entry actions={actions}>
      <PersonLine person={entry}>{doubles.length > 0 && <Badge tone="warning">{queueTexts.double}</Badge>}</PersonLine>
      <span class="quiet block">{queueTexts.date({ day: entry.date })}</span>
      {likenesses.map((text, at) => (
        <p key={at}>{text}</p>
      ))}
      <Facts facts={answers} />
    </Entry>
  )
}

export function Queue({ onChange }: Editing): VNode {
  const { call, self } = useSession()
  const loaded = useLoaded(() => call('signUps', {}), [self.signUps, self.members])
  const { waiting = [] } = loaded.value ?? {}
  // By number, so that nobody who came a moment ago is decided on unseen.
  const numbered = (some: Waiting[]) => ({ entries: some.map(({ number }) => number) })
  const approve = (some: Waiting[]) => () =>
    call('approveSignUps', numbered(some)).finally(loaded.reload).then(onChange)
  const reject = (some: Waiting[]) => async () => {
    await call('rejectSignUps', numbered(some)).finally(loaded.reload)
    announce(queueTexts.rejected({ count: some.length }))
  }
  const entry = (each: Waiting) => (
    <Applicant key={each.number} entry={each} approve={approve([each])} reject={reject([each])} />
  )
  const plain = waiting.filter(({ doubles }) => doubles.length === 0)
  const confirmAll = filled(queueTexts.confirmRejectAll, { count: waiting.length })
  return (
    <Card title={queueTexts.title({ count: self.signUps })} lead={queueTexts.lead}>
      {!loaded.value && <Pending loaded={loaded} />}
      <List items={waiting} first={10} entry={entry} />
      {waiting.length > 1 && (
        <div class="row divided">
          {plain.length > 1 && (
            <Action primary label={queueTexts.approveAll({ count: plain.length })} onClick={approve(plain)} />
          )}
          <Action label={queueTexts.rejectAll} confirm={confirmAll} onClick={reject(waiting)} />
        </div>
      )}
    </Card>
  )
}
