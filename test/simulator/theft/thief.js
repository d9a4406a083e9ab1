// Whoever has an assembly's old key and a copy of its store. Their node runs the honest rules, but believes in no
// succession, and an accomplice passes on all that it signs.
import { Assembly } from '../assembly.js'
import { revisedProfile, rosterOf } from '../federation.js'

export function friendsOf(roster) {
  return rosterOf(
    [0, 1, 2].map((number) => `${number}@thief.example`),
    roster,
  )
}

export class Thief extends Assembly {
  /** All that it has signed. */
  loot = []
  #world

  constructor(world, { identity, roster }, disk) {
    super(world, { identity, roster: friendsOf(roster) }, true)
    this.#world = world
    // The checkers make no promise about what a thief sees.
    Object.defineProperty(this, 'view', { get: () => undefined, set: () => {} })
    this.receive(disk)
  }

  /** It skips what its successors have signed. */
  receive(records) {
    const { identityAt } = this.#world.rules
    const isLater = ({ author, signer }) => author === this.key && identityAt(this.identity, signer).signer !== signer
    return super.receive(records.filter((record) => !isLater(record)))
  }

  sign(records) {
    for (const record of records) this.ledger.add(record, this.#world.bytesOf(record))
    this.disk.push(...records)
    this.loot.push(...records)
    return records.length > 0
  }

  attempt(decide) {
    return this.sign(this.#world.unlessRefused(() => decide(this.actor)) ?? [])
  }

  /** Passes over one of the assembly's own members, and may leave its parents too. */
  unseat() {
    const { rules, dice } = this.#world
    const { sitting } = this.standing
    const own = sitting && rules.termOf(this.records, sitting.charter).assemblies.get(this.key)
    const tickets = own?.sitters.filter(({ source }) => source === null).map(({ ticket }) => ticket) ?? []
    const passes = tickets.slice(0, 1).map((ticket) => ({ ticket, reason: 'declined', above: null }))
    const leaves = dice.chance(0.2) ? this.ledger.profileOf(this.key).parents : []
    return (
      passes.length > 0 &&
      this.attempt((actor) => rules.signChange(actor, this.standing, { passes, leaves, force: true }))
    )
  }

  /** Draws or fills without the others, and keeps the seed itself or has an accomplice do so. */
  async drawApart(accomplice) {
    const { rules, dice, honest } = this.#world
    const company = accomplice ? [this, accomplice] : [this]
    const leaveOut = honest.map(({ key }) => key).filter((key) => company.every((each) => each.key !== key))
    const terms = { leaveOut, keepers: company.map(({ key }) => key), fill: dice.chance(0.5) }
    for (const each of company) each.attempt(rules.override)
    if (!this.attempt((actor) => rules.convene(actor, terms))) return
    for (let turn = 0; turn < 8; turn++) {
      for (const each of company) {
        each.receive(company.flatMap(({ disk }) => disk))
        each.attempt(rules.consent)
        await each.work()
      }
    }
  }

  /** The highest number that a profile can have, which no later one by the same key could pass. */
  rename() {
    const profile = { ...this.ledger.profileOf(this.key), number: Number.MAX_SAFE_INTEGER - 1 }
    this.sign([revisedProfile(this.#world.rules, { identity: this.identity, profile }, { name: 'Stolen' })])
  }

  /** A succession to a key of its own: after a commitment of its own, or after the true one but without its recovery key. */
  usurp() {
    const { rules, dice } = this.#world
    const [recovery, secret] = [rules.identityFrom(dice.bytes()), dice.bytes()]
    const { keys } = this.records
    const unaware = new rules.Ledger(this.key)
    for (const step of keys.pathOf(this.key)) unaware.add(step, 0)
    const ledger = dice.chance(0.5) ? unaware : this.ledger
    this.loot.push(...rules.succeed({ identity: this.identity, ledger }, recovery, secret))
  }
}
