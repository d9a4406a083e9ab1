// What happened in a world, from its records and its own knowledge of which were forged. None of this asks the rules.

export function majority({ keepers }) {
  return Math.floor(keepers.length / 2) + 1
}

export class History {
  #world

  constructor(world) {
    this.#world = world
  }

  /** The unforged records of one kind in a round. */
  sound(charter, kind, author) {
    const { all, forged, rules } = this.#world
    return all.inRound(charter, kind, author).filter((record) => !forged.has(rules.idOf(record)))
  }

  has(charter, kind, author) {
    return this.#world.all.hasSigned(charter, kind, author)
  }

  /** The round that an assembly sat by before this charter: null for none, undefined if it is not listed. */
  startOf(charter, key) {
    return charter.assemblies.find((entry) => entry.key === key)?.sitting
  }

  /** Every charter that an assembly enrolled in from the same start as this one, lowest rank first. */
  attemptsWith(charter, key) {
    const start = this.startOf(charter, key)
    return this.#world.all.charters.filter(
      (other) => this.has(other, 'enrolment', key) && this.startOf(other, key) === start,
    )
  }

  laterAttempts(charter, key) {
    const { charters } = this.#world.all
    return this.attemptsWith(charter, key).filter((other) => charters.indexOf(other) > charters.indexOf(charter))
  }

  /** A lock from each keeper on one plan, if they exist anywhere. */
  fullLocks(charter) {
    return this.sound(charter, 'plan')
      .map((plan) => this.sound(charter, 'lock').filter((lock) => lock.plan === this.#world.rules.idOf(plan)))
      .find((locks) => charter.keepers.every((key) => locks.some(({ author }) => author === key)))
  }

  /** Whether the cheats, pooling their keys and reading all that was signed, can compute this attempt's seed. */
  isKnownToCheats(charter) {
    const isHonest = (key) => this.#world.isHonest(key)
    const ownShares = charter.keepers.filter((key) => !isHonest(key)).length
    const published = (key) =>
      this.sound(charter, 'recovery').filter(({ author, dealer }) => dealer === key && isHonest(author)).length
    const isOpen = (key) =>
      this.has(charter, 'reveal', key) ||
      (this.has(charter, 'lock', key) && ownShares + published(key) >= majority(charter))
    return charter.keepers.filter(isHonest).every(isOpen)
  }

  /** The cheats that revealed in one of these attempts and locked a later one, or locked one and denied it. */
  doublePlayers(charters) {
    const { all, cheats } = this.#world
    const playsTwice = (charter, key) =>
      (this.has(charter, 'reveal', key) && this.laterAttempts(charter, key).some((to) => this.has(to, 'lock', key))) ||
      (this.has(charter, 'lock', key) && all.inRound(charter, 'ending', key).some(({ locked }) => !locked))
    return cheats.map(({ key }) => key).filter((key) => charters.some((charter) => playsTwice(charter, key)))
  }

  wasOverridden(charter) {
    return this.#world.all.inRound(charter, 'ending').some(({ how }) => how === 'overridden')
  }
}
