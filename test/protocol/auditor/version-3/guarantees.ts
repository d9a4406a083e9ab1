// selection.md, "The plan": what a plan promises, from strongest to weakest.

const CHANCES = ['exact', 'within-1e-9', 'approximate']
const FLOORS = ['all', 'minus-one', 'none']

export const STRONGEST = { chances: 'exact', floors: 'all' }
export const WEAKEST = { chances: 'approximate', floors: 'none' }

export function weakestOf(list) {
  return {
    chances: CHANCES[Math.max(0, ...list.map(({ chances }) => CHANCES.indexOf(chances)))],
    floors: FLOORS[Math.max(0, ...list.map(({ floors }) => FLOORS.indexOf(floors)))],
  }
}

export function isAsStrong(a, b) {
  return (
    CHANCES.indexOf(a.chances) <= CHANCES.indexOf(b.chances) && FLOORS.indexOf(a.floors) <= FLOORS.indexOf(b.floors)
  )
}
