import { analyse } from '../../../src/core/selection/census/analyse.js'
import { countShares, reportShares } from '../../../src/core/selection/census/describe.js'
import { inPersonOrder } from '../../../src/core/selection/census/federation.js'

/** The seats that each federation shares with each child, as the program counts them for its reports. */
export function tally(census, seats) {
  const federation = analyse(census)
  const positions = new Map(federation.classes.map(({ censusIndex }, position) => [censusIndex, position]))
  const seating = federation.assemblies.map(({ id }) =>
    (Object.hasOwn(seats, id) ? seats[id] : []).map(([index, member]) => [positions.get(index) ?? -1, member]),
  )
  const counts = countShares(federation, seating.map(inPersonOrder))
  return federation.assemblies.flatMap((assembly, position) => {
    const shares = reportShares(federation, assembly).map((share, index) => ({
      ...share,
      seats: counts[position][index],
    }))
    return shares.length === 0 ? [] : [{ id: assembly.id, shares }]
  })
}
