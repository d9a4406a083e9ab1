// What a later release must still say. It may add fields, and it may word things differently.

/** Sentences for people, the numbered account of an audit, and the list of what an operator is offered. */
const wording = new Set(['caveats', 'notes', 'warnings', 'odds', 'steps', 'actions'])

/** Since version 2, a sentence has the same as data beside it. A list of sentences that is empty is a fact. */
function isSaid(holder, key) {
  if (key === 'saying' || key.endsWith('Said') || (holder[key]?.code && holder[key].values)) return true
  if ('saying' in holder) return key === 'message' || key === 'text'
  return `${key}Said` in holder && holder[key]?.length > 0
}

/** An answer of a release, without its wording. */
export function factsOf(answer) {
  const text = JSON.stringify(answer, function (key, value) {
    return wording.has(key) || isSaid(this, key) ? undefined : value
  })
  return JSON.parse(text)
}

/** An answer of today's program, cut down to the fields that `facts` has. Lists keep their length. */
export function narrowedTo(facts, answer) {
  if ([facts, answer].some((each) => typeof each !== 'object' || each === null)) return answer
  if (Array.isArray(answer)) return answer.map((each, index) => narrowedTo(facts[index], each))
  return Object.fromEntries(Object.keys(facts).map((key) => [key, narrowedTo(facts[key], answer[key])]))
}
