// Which of a roster's columns make up a postal address, until the organiser says otherwise.

import { addressColumn } from '../node/members/entry.js'
import { fold } from '../roster/cells/spelling.js'

// Headings as `fold` gives them.
const headings = {
  street:
    /^((postal|home|mailing|street|primary) )?(address|street)( ?(line )?\d)?$|^(post)?(anschrift|adresse)( postale| \d)?$|^stra(ss|ß)e( (und )?(hausnummer|hausnr|nr))?$|^(rue|calle|domicilio|direccion( postal)?)$/,
  number: /^(house (number|no)|hausnummer|hausnr)$/,
  postcode: /^(primary )?(post ?code|postal code|zip( ?code)?|plz|postleitzahl|code postal|codigo postal|cp)$/,
  town: /^(primary )?(town|city|town city|ort|wohnort|stadt|ville|commune|localite|ciudad|localidad|poblacion|municipio)$/,
  country: /^(country|land|pays|pais)$/,
}

/** As a template. A roster may hold both a file's columns and the form's, and a line that stays empty is left out. */
export function guessAddress(columns: string[]): string {
  const [streets, [number = ''], [postcode = ''], [town = ''], [country = '']] = Object.values(headings).map(
    (pattern) =>
      columns.filter((column) => !/[{}\n]/.test(column) && pattern.test(fold(column))).map((column) => `{${column}}`),
  )
  if (streets.length === 0) return ''
  // The headings' language says more about where people live than the reader's does.
  const first = streets.find((street) => street !== `{${addressColumn}}`) ?? streets[0]
  const numbered = /haus/i.test(number) ? `${first} ${number}` : `${number} ${first}`
  const place = /zip/i.test(postcode)
    ? [`${town} ${postcode}`]
    : /post.?code|postal.code/i.test(postcode)
      ? [town, postcode]
      : [`${postcode} ${town}`]
  const lines = [...streets.map((street) => (street === first ? numbered : street)), ...place, country]
  return lines.flatMap((each) => each.trim() || []).join('\n')
}
