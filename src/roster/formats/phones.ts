import type { PhoneNumber } from 'libphonenumber-js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'

/** The number as E.164 has it, such as `+447700900001`. Undefined if it cannot be one. */
export type InternationalForm = (phone: string) => string | undefined

/** Mexico has dropped what it once put before a mobile number, but address books and WhatsApp still have it. */
const MEXICAN_MOBILE = /^\+52(?:1|04[45])(?=\d{10}$)/

/**
 * Whether bare digits are a number of the home country that has only lost its leading zero. The plans of Germany and
 * Austria allow a landline of nearly any length, but a person's has no more than 11 digits.
 */
function isPlausible(national: PhoneNumber | undefined, digits: string): boolean {
  return national?.isValid() === true && (digits.length <= 11 || national.getType() !== 'FIXED_LINE')
}

/** Makes the converter. `country` is assumed for numbers without a code. The large library is loaded only here. */
export async function internationalForm(country: string | undefined): Promise<InternationalForm> {
  const { isSupportedCountry, parsePhoneNumberFromString } = await import('./phone-library.js')
  const code = country?.trim().toUpperCase().replace(/^UK$/, 'GB')
  ensure(
    code === undefined || isSupportedCountry(code),
    'usage',
    say('countryUnknown', { country: (country ?? '').slice(0, 40) }),
  )
  const parse = (text: string): PhoneNumber | undefined => {
    const number = parsePhoneNumberFromString(text, { defaultCountry: code })
    const current = number?.number.replace(MEXICAN_MOBILE, '+52')
    return current && current !== number?.number ? parsePhoneNumberFromString(current) : number
  }
  return (phone) => {
    const national = parse(code === undefined ? phone.replace(/^00/, '+') : phone)
    // Excel takes `+491712345678` for a number, and drops the plus.
    const digits = code !== undefined && /^[1-9][\d ]*$/.test(phone) ? phone.replaceAll(' ', '') : ''
    const withPlus = digits.length >= 10 ? parse(`+${digits}`) : undefined
    const number = withPlus?.isValid() && !isPlausible(national, digits) ? withPlus : national
    // A switchboard's number with an extension, or a row of zeros typed to get past a form, is many people's.
    const isPersonal = number?.isPossible() && number.ext === undefined && !/^(\d)\1+$/.test(number.nationalNumber)
    return isPersonal ? number?.number : undefined
  }
}

/** Whether this is a phone number with no country's code. */
export function lacksCountry(phone: string): boolean {
  return !/^\(?(?:\+|00)/.test(phone) && phone.replace(/\D/g, '').length >= 6
}

/** The same for a number written with or without its country's code, and with any spaces. Empty if it is too short. */
export function phoneKey(phone: string): string {
  const digits = phone.replace(/\D/g, '')
  return digits.length < 6 || /^(\d)\1+$/.test(digits) ? '' : digits.slice(-8)
}
