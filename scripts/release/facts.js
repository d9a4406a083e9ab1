// What a later release must still say. It may add fields, and it may word things differently.

/** Sentences for people, the numbered account of an audit, and the list of what an operator is offered. */
const wording = new Set(['caveats', 'notes', 'warnings', 'odds', 'steps', 'actions'])

/** An answer of the release, without its wording. */
export function factsOf(answer) {
  return JSON.parse(JSON.stringify(answer, (key, value) => (wording.has(key) ? undefined : value)))
}

/** An answer of today's program, cut down to the fields that `facts` has. Lists keep their length. */
export function narrowedTo(facts, answer) {
  if ([facts, answer].some((each) => typeof each !== 'object' || each === null)) return answer
  if (Array.isArray(answer)) return answer.map((each, index) => narrowedTo(facts[index], each))
  return Object.fromEntries(Object.keys(facts).map((key) => [key, narrowedTo(facts[key], answer[key])]))
}
