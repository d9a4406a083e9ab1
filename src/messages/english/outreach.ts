// Signing up, and telling those who were drawn.
export const outreach = {}
