// Importing only these lets a bundler leave out the rest of the library.
export { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min'
