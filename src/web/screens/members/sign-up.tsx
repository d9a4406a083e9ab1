// Opening sign-up: its link, its poster and its form.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { ownName } from '../../../messages/languages.js'
import { signUpLimits } from '../../../node/members/entry.js'
import type { FormChanges } from '../../../node/members/form.js'
import type { SignUpForm } from '../../../node/store/outreach.js'
import { isNearbyOnly, posterOf } from '../../../print/pages.js'
import { languages, textsIn } from '../../language.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Field, Lines, Select, Tick } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Messages, Notice, Pending } from '../../parts/notices.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { signUpTexts, words } from '../../texts.js'

type Setter = (changes: FormChanges) => Promise<void>

function Editor({ form, set }: { form: SignUpForm | null; set: Setter }): VNode {
  const [first] = useState(form?.questions ?? [])
  // A question keeps its key while others come and go, and with it whatever has been typed.
  const [{ keys, next }, setRows] = useState({ keys: [...first.keys()], next: first.length })
  const save = async ({ text }: Entered): Promise<void> => {
    const questions = keys.map((key) => ({
      label: text(`label-${key}`) ?? '',
      choices: text(`choices-${key}`)?.split('\n'),
      required: text(`required-${key}`) !== undefined,
    }))
    const [intro, organiser] = [text('intro') ?? '', text('organiser') ?? '']
    await set({ intro, organiser, asksAddress: text('asksAddress') !== undefined, questions })
    announce(signUpTexts.saved)
  }
  const { maxIntroLength, maxLength, maxLabelLength, maxQuestions } = signUpLimits
  return (
    <Form secondary submit={signUpTexts.save} onSubmit={save}>
      <Lines {...signUpTexts.intro} name="intro" rows={3} maxLength={maxIntroLength} defaultValue={form?.intro} />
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
          <Lines
            {...signUpTexts.choices}
            name={`choices-${key}`}
            rows={3}
            defaultValue={first[key]?.choices?.join('\n')}
          />
          <Tick label={signUpTexts.required} name={`required-${key}`} defaultChecked={first[key]?.required} />
          <div class="row">
            <Button
              label={signUpTexts.removeQuestion}
              onClick={() => setRows({ keys: keys.filter((each) => each !== key), next })}
            />
          </div>
        </fieldset>
      ))}
      {keys.length < maxQuestions && (
        <div class="row">
          <Button label={signUpTexts.addQuestion} onClick={() => setRows({ keys: [...keys, next], next: next + 1 })} />
        </div>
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
  const [edits, setEdits] = useState(0)
  const loaded = useLoaded(() => call('signUps', {}), [edits, JSON.stringify(status.phones)])
  if (device.kind !== 'laptop') return <Card title={signUpTexts.title} lead={signUpTexts.onlyLaptop} />
  const set: Setter = async (changes) => {
    await call('setSignUp', changes).finally(() => setEdits((before) => before + 1))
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
            <Editor form={form} set={set} />
          </More>
        </>
      )}
    </Card>
  )
}
