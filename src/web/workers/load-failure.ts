/** A part of the page that is fetched only when needed could not be. */
export class LoadFailure extends Error {}
