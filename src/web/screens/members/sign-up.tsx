// Sign-up: its link, its poster and its form, and those who wait for approval.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { ownName } from '../../../messages/languages.js'
import { addressColumn, type FormChanges, signUpLimits } from '../../../node/members/form.js'
import type { SignUps } from '../../../node/members/queue.js'
import type { RosterChange } from '../../../node/members/roster-edits.js'
import type { SignUpForm } from '../../../node/store/outreach.js'
import { isNearbyOnly } from '../../../print/message.js'
import { posterOf } from '../../../print/pages.js'
import { labelOf } from '../../../roster/people/person.js'
import { languages, textsIn } from '../../language.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Field, Select, TextArea, Tick } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Entry, Facts, PersonLine, usePaged } from '../../parts/lists.js'
import { Badge, Messages, Notice, Pending } from '../../parts/notices.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { filled, formTexts, queueTexts, signUpTexts, words } from '../../texts.js'

type Setter = (changes: FormChanges) => Promise<void>

function FormEditor({ form, set }: { form: SignUpForm | null; set: Setter }): VNode {
  const [first] = useState(form?.questions ?? [])
  // A question keeps its key while others come and go, and with it whatever has been typed.
  const [{ keys, next }, setRows] = useState({ keys: [...first.keys()], next: first.length })
  const save = async ({ text }: Entered): Promise<void> => {
    const questions = keys.map((key) => ({
      label: text(`label-${key}`) ?? '',
      choices: text(`choices-${key}`)?.split('\n'),
      required: text(`required-${key}`) !== undefined,
    }))
    const intro = text('intro') ?? ''
    const organiser = text('organiser') ?? ''
    await set({ intro, organiser, asksAddress: text('asksAddress') !== undefined, questions })
    announce(signUpTexts.saved)
  }
  const { maxIntroLength, maxLength, maxLabelLength, maxQuestions } = signUpLimits
  return (
    <Form secondary submit={signUpTexts.save} onSubmit={save}>
      <TextArea {...signUpTexts.intro} name="intro" rows={3} maxLength={maxIntroLength} defaultValue={form?.intro} />
      <Field {...signUpTexts.organiser} name="organiser" maxLength={maxLength} defaultValue={form?.organiser} />
      <Tick label={signUpTexts.asksAddress} name="asksAddress" defaultChecked={form?.asksAddress} />
      {keys.map((key, index) => (
        <fieldset key={key} class="stack">
          <legend>{signUpTexts.question({ number: index + 1 })}</legend>
          <Field
            required
            label={signUpTexts.label}
            name={`label-${key}`}
            maxLength={maxLabelLength}
            defaultValue={first[key]?.label}
          />
          <TextArea
            {...signUpTexts.choices}
            name={`choices-${key}`}
            rows={3}
            defaultValue={first[key]?.choices?.join('\n')}
          />
          <Tick label={signUpTexts.required} name={`required-${key}`} defaultChecked={first[key]?.required} />
          <Button
            label={signUpTexts.removeQuestion}
            onClick={() => setRows({ keys: keys.filter((each) => each !== key), next })}
          />
        </fieldset>
      ))}
      {keys.length < maxQuestions && (
        <Button label={signUpTexts.addQuestion} onClick={() => setRows({ keys: [...keys, next], next: next + 1 })} />
      )}
    </Form>
  )
}

function Link({ form, links }: { form: SignUpForm; links: string[] }): VNode {
  const { self } = useSession()
  const [chosen, setChosen] = useState('')
  const [language, setLanguage] = useState(document.documentElement.lang)
  const link = links.includes(chosen) ? chosen : links[0]
  const poster = async (): Promise<void> => printSheets(posterOf(await textsIn(language), self.name, form, link))
  return (
    <>
      <QrCode label={signUpTexts.qr} text={link} />
      {links.length > 1 && (
        <Select
          label={signUpTexts.network}
          options={links.map((each) => [each, new URL(each).host])}
          value={link}
          onChange={setChosen}
        />
      )}
      <Copyable label={signUpTexts.link} text={link} />
      {isNearbyOnly(link) && <p class="quiet">{signUpTexts.nearby}</p>}
      {languages.length > 1 && (
        <Select
          label={signUpTexts.posterLanguage}
          options={languages.map((each) => [each, ownName(each)])}
          value={language}
          onChange={setLanguage}
        />
      )}
      <div class="row">
        <Action label={signUpTexts.poster} onClick={poster} />
        <a href={link} target="_blank" rel="noreferrer">
          {signUpTexts.look}
        </a>
      </div>
    </>
  )
}

export function SignUp(): VNode {
  const { call, device, status } = useSession()
  const loaded = useLoaded(() => call('signUps', {}), [JSON.stringify(status.phones)])
  if (device.kind !== 'laptop') return <Card title={signUpTexts.title} lead={signUpTexts.onlyLaptop} />
  const set: Setter = async (changes) => {
    await call('setSignUp', changes).finally(loaded.reload)
  }
  const { form = null, links = [] } = loaded.value ?? {}
  const isOpen = form?.isOpen === true
  const isServing = status.phones?.isServing === true
  return (
    <Card title={signUpTexts.title} lead={signUpTexts.lead}>
      <Pending loaded={loaded} label={words.loading} />
      {form && <p role="status">{isOpen ? signUpTexts.isOpen : signUpTexts.isClosed}</p>}
      {isOpen && !isServing && (
        <Notice tone="warning">
          <p>{signUpTexts.notServed}</p>
          <Action label={signUpTexts.serve} onClick={() => set({ open: true })} />
        </Notice>
      )}
      {isOpen && isServing && links.length === 0 && !loaded.isBusy && <Messages messages={[signUpTexts.noNetwork]} />}
      {isOpen && isServing && links.length > 0 && <Link form={form} links={links} />}
      {!isOpen && !isServing && <p class="quiet">{signUpTexts.opening}</p>}
      {loaded.value && (
        <>
          <div class="row">
            <Action label={isOpen ? signUpTexts.close : signUpTexts.open} onClick={() => set({ open: !isOpen })} />
            {isOpen && (
              <Action
                label={signUpTexts.newLink}
                confirm={signUpTexts.confirmNewLink}
                onClick={() => set({ newLink: true })}
              />
            )}
          </div>
          <More title={signUpTexts.edit}>
            <FormEditor form={form} set={set} />
          </More>
        </>
      )}
    </Card>
  )
}

type Waiting = SignUps['waiting'][number]

interface Deciding {
  approve(entries: Waiting[]): Promise<void>
  reject(entries: Waiting[]): Promise<void>
}

function Applicant({ entry, approve, reject }: Deciding & { entry: Waiting }): VNode {
  const { name, doubles } = entry
  const actions = (
    <>
      <Action
        label={queueTexts.approve}
        subject={name}
        confirm={doubles.length > 0 ? filled(queueTexts.confirmDouble, { name }) : undefined}
        onClick={() => approve([entry])}
      />
      <Action
        label={queueTexts.reject}
        subject={name}
        confirm={filled(queueTexts.confirmReject, { name })}
        onClick={() => reject([entry])}
      />
    </>
  )
  const answers = Object.entries(entry.answers).map(([label, text]): [string, VNode] => [
    label === addressColumn ? formTexts.address : label,
    <bdi key={label} class="lines">
      {text}
    </bdi>,
  ])
  return (
    <Entry actions={actions}>
      <PersonLine person={entry}>{doubles.length > 0 && <Badge tone="warning">{queueTexts.double}</Badge>}</PersonLine>
      <span class="quiet block">{queueTexts.date({ day: entry.date })}</span>
      {doubles.map((other, index) => (
        <p key={index}>
          {queueTexts[other.number ? 'likeEntry' : 'likeMember'][other.same]({
            name: labelOf({ ...other, id: other.phone ?? other.id }),
          })}
        </p>
      ))}
      {answers.length > 0 && <Facts facts={answers} />}
    </Entry>
  )
}

export function Queue({ onChange }: { onChange(change: RosterChange): void }): VNode {
  const { call, self } = useSession()
  const loaded = useLoaded(() => call('signUps', {}), [self.signUps, self.members])
  const { waiting = [] } = loaded.value ?? {}
  const [shown, more] = usePaged(waiting, 10)
  // By number, so that nobody who came a moment ago is decided on unseen.
  const numbered = (entries: Waiting[]): { entries: number[] } => ({ entries: entries.map(({ number }) => number) })
  const deciding: Deciding = {
    approve: async (entries) => onChange(await call('approveSignUps', numbered(entries)).finally(loaded.reload)),
    reject: async (entries) => {
      await call('rejectSignUps', numbered(entries)).finally(loaded.reload)
      announce(queueTexts.rejected({ count: entries.length }))
    },
  }
  const plain = waiting.filter(({ doubles }) => doubles.length === 0)
  return (
    <Card title={queueTexts.title({ count: self.signUps })} lead={queueTexts.lead}>
      <Pending loaded={loaded} label={words.loading} />
      <ul class="entries">
        {shown.map((entry) => (
          <Applicant key={entry.number} entry={entry} {...deciding} />
        ))}
      </ul>
      {more}
      {waiting.length > 1 && (
        <div class="row divided">
          {plain.length > 1 && (
            <Action
              primary
              label={queueTexts.approveAll({ count: plain.length })}
              onClick={() => deciding.approve(plain)}
            />
          )}
          <Action
            label={queueTexts.rejectAll}
            confirm={filled(queueTexts.confirmRejectAll, { count: waiting.length })}
            onClick={() => deciding.reject(waiting)}
          />
        </div>
      )}
    </Card>
  )
}
