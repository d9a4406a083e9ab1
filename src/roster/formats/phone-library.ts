// Importing only these lets a bundler leave out the rest of the library. Only the full data can tell a mobile number.
export { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/max'
