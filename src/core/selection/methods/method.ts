import type { Message } from '../../../messages/message.js'
import type { RandomSource } from '../../crypto/random.js'
import type { Seating } from '../census/federation.js'
import type { Guarantees } from './guarantees.js'

/** A method that has been tested against a part: `draw` succeeds whatever the random choices are. */
export interface Ready {
  readonly guarantees: Guarantees
  draw(random: RandomSource): Seating
}

/** Why a method does not apply to a part, as a clause that can follow "because". */
export interface Obstacle {
  readonly obstacle: Message
}

export function isObstacle<Other extends object>(value: Other | Obstacle): value is Obstacle {
  return 'obstacle' in value
}
