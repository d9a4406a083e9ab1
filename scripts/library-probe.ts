// A program that uses the parts of the package that run anywhere. try-library.js runs it in Node.js and in a browser.
import {
  AssemblyError,
  audit,
  type Call,
  type Doubt,
  drawPanel,
  drawSealed,
  type RosterDoubts,
  readRoster,
  type SealOptions,
  type Status,
  seal,
} from 'federated-assemblies'

const names = ['Ada', 'Bram', 'Cleo', 'Dara', 'Emil', 'Femi', 'Gita', 'Hugo', 'Ines', 'Jon', 'Kaya', 'Noor']
const rows = names.map((name, at) => [100 + at, `${name} Alder`, at < 6 ? 'North' : 'South', at % 4 ? 'old' : 'young'])
const members = ['id,name,assembly,age', ...rows].join('\n')
const pool = ['name,age', ...rows.map(([, name, , age]) => [name, age])].join('\n')
const assemblies = 'assembly,parent,seats\nValley,,2\nNorth,Valley,3\nSouth,Valley,3'
const targets = 'feature,value,min,max\nage,young,2,2\nage,old,2,2'
const source = { dice: 8, source: 'the town hall', at: '2999-03-09 19:30' }

async function drawn(file: string | Blob, options: Partial<SealOptions>) {
  const roster = await readRoster(file)
  const { sealed, fingerprint } = await seal(roster, { ...options, ...source })
  const { transcript, assemblies, receipts } = await drawSealed(sealed, { seed: '4 1 6 6 2 3 5 1' })
  const [{ id }] = assemblies[0].people
  const report = await audit(transcript, { receipt: receipts().find((each) => each.id === id)?.receipt })
  if (!report.ok) throw new Error(report.failure.message)
  const doubts: Doubt[] = report.doubts
  // @ts-expect-error: there is no such code
  if (doubts.some(({ code }) => code === 'by-favour')) throw new Error('There is such a code.')
  return {
    isAnnounced: report.round.startsWith(fingerprint),
    isSeated: report.receipt?.assemblies.some(({ seated }) => seated),
    doubts: doubts.map(({ code }) => code),
    named: assemblies.map(({ name, people }) => [name, people.filter((each) => each.name?.endsWith('Alder')).length]),
  }
}

async function doubted(): Promise<string[]> {
  try {
    return (await readRoster('name,email\nAda Alder,ada@example.org\nAda Alder,')).warnings
  } catch (error) {
    if (!(error instanceof AssemblyError && error.code === 'roster-doubtful')) throw error
    return (error as RosterDoubts).questions.map(({ code }) => code)
  }
}

/** Only the compiler checks this one. */
export async function statusOf(call: Call): Promise<Status> {
  await call('set', { seats: 4, as: 'Valley' })
  // @ts-expect-error: `as` is a name
  await call('status', { as: 1 })
  // @ts-expect-error: the other fields are still checked
  await call('set', { sets: 4, as: 'Valley' })
  return call('status', { as: 'Valley' })
}

async function probe() {
  // Only the solver can say that no panel fits these.
  const unmet = 'feature,value,min,max\na,x,1,1\na,y,1,1\nb,x,2,2\nb,y,0,0'
  const quick = await drawPanel(pool, { seats: 4, targets, seed: 'any text' })
  return {
    federation: await drawn(new Blob([members]), { assemblies }),
    panel: await drawn(pool, { seats: 4, targets }),
    unmet: await drawPanel('id,a,b\n1,x,x\n2,x,x\n3,y,y', { seats: 2, targets: unmet, seed: '1' }).catch(
      ({ code }: AssemblyError) => code,
    ),
    quick: quick.panel.map(({ name }) => name),
    advice: (await audit(quick)).failure?.message,
    doubted: await doubted(),
  }
}

probe().then((found) => console.log(JSON.stringify(found)))
