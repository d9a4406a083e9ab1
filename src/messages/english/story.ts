// An audit's account, events and doubts, and receipts.
export const story = {}
