import { ensure } from '../../errors.js'
import { say } from '../../messages/saying.js'

/** The number as E.164 has it, such as `+447700900001`. Undefined if it cannot be one. */
export type InternationalForm = (phone: string) => string | undefined

/** `country` is where numbers are that do not say. The library is large, and so is loaded only here. */
export async function internationalForm(country: string | undefined): Promise<InternationalForm> {
  const { isSupportedCountry, parsePhoneNumberFromString } = await import('./phone-library.js')
  const code = country?.trim().toUpperCase().replace(/^UK$/, 'GB')
  ensure(
    code === undefined || isSupportedCountry(code),
    'usage',
    say('countryUnknown', { country: (country ?? '').slice(0, 40) }),
  )
  return (phone) => {
    const written = code === undefined ? phone.replace(/^00/, '+') : phone
    const number = parsePhoneNumberFromString(written, { defaultCountry: code })
    // A switchboard's number with an extension, or a row of zeros typed to get past a form, is many people's.
    const isPersonal = number?.isPossible() && number.ext === undefined && !/^(\d)\1+$/.test(number.nationalNumber)
    return isPersonal ? number?.number : undefined
  }
}

export function lacksCountry(phone: string): boolean {
  return !/^\(?(?:\+|00)/.test(phone) && phone.replace(/\D/g, '').length >= 6
}
