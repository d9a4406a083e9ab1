// Which of a roster's columns make up a postal address, until the organiser says otherwise.
import { fold } from '../../roster/cells/spelling.js'
import type { Texts } from '../languages/en.js'

// Headings as `fold` gives them.
const headings = {
  street:
    /^((postal|home|mailing|street|primary) )?(address|street)( ?(line )?\d)?$|^(post)?(anschrift|adresse)( postale| \d)?$|^stra(ss|ß)e( (und )?(hausnummer|hausnr|nr))?$|^(rue|calle|domicilio|direccion( postal)?)$/,
  number: /^(house (number|no)|hausnummer|hausnr)$/,
  postcode: /^(primary )?(post ?code|postal code|zip( ?code)?|plz|postleitzahl|code postal|codigo postal|cp)$/,
  town: /^(primary )?(town|city|town city|ort|wohnort|stadt|ville|commune|localite|ciudad|localidad|poblacion|municipio)$/,
  country: /^(country|land|pays|pais)$/,
}

/** As a template. */
export function guessAddress({ letterTexts }: Texts, columns: string[]): string {
  const [streets, [number = ''], [postcode = ''], [town = ''], [country = '']] = Object.values(headings).map(
    (pattern) =>
      columns.filter((column) => !/[{}\n]/.test(column) && pattern.test(fold(column))).map((column) => `{${column}}`),
  )
  if (streets.length === 0) return ''
  const [first, ...more] = streets
  const line = /^\{stra/i.test(first) ? `${first} ${number}` : `${number} ${first}`
  const lines = [line, ...more, ...letterTexts.place(postcode, town).split('\n'), country]
  return lines.flatMap((each) => each.trim() || []).join('\n')
}
