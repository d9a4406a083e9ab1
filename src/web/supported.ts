/** `isWellFormed` came last of all that the pages need: with Chrome 111, Safari 16.4 and Firefox 119. */
export const isSupported = 'isWellFormed' in String.prototype
