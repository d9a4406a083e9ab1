import * as z from 'zod/mini'
import { historySchema } from '../../src/core/audit/history.js'
import { panelSchemas, sealedSchemas, upgradedSchema } from '../../src/core/audit/seal.js'
import { openingSchema } from '../../src/core/audit/sealed/panel.js'
import { roundTranscriptSchemas } from '../../src/core/audit/transcript.js'
import { balancedPlan } from '../../src/core/records/fields.js'
import { recordSchemas } from '../../src/core/records/kinds.js'
import { limits } from '../../src/core/records/limits.js'
import { refusalSchema, replySchemas, requestSchema } from '../../src/node/network/messages.js'

const dialect = 'https://json-schema.org/draft/2020-12/schema'

function convert(schema: z.ZodMiniType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...converted } = z.toJSONSchema(schema, {
    // A lottery's rows are counted by a check of our own, which the conversion cannot see.
    override: ({ jsonSchema }) => Object.assign(jsonSchema.properties?.rows ?? {}, { maxItems: limits.maxAssemblies }),
  })
  return converted
}

/** Accepts any of several forms, and names each so that it can be used alone. */
function anyOf(forms: Record<string, z.ZodMiniType>): object {
  return {
    anyOf: Object.keys(forms).map((name) => ({ $ref: `#/$defs/${name}` })),
    $defs: Object.fromEntries(Object.entries(forms).map(([name, schema]) => [name, convert(schema)])),
  }
}

/** The audit reads the records in a step of their own, so its schema of the file leaves them open. */
function roundTranscript(version: 1 | 2 | 3): object {
  const forms = ['record', 'record-2', 'record-3'].slice(0, version).map((name) => ({ $ref: `${name}.json` }))
  const schema = convert(roundTranscriptSchemas[version])
  for (const list of ['records', 'proofs']) {
    Object.assign(schema.properties?.[list] ?? {}, {
      items: version === 1 ? forms[0] : { anyOf: forms },
    })
  }
  return schema
}

function titled(title: string, schema: object): object {
  return { $schema: dialect, title, ...schema }
}

export const schemas = {
  record: titled('A signed record', anyOf(recordSchemas[1])),
  'record-2': titled('A signed record of version 2', anyOf(recordSchemas[2])),
  'record-3': titled('A signed record of version 3', anyOf(recordSchemas[3])),
  plan: titled('A plan, as a record or a seal carries it', convert(balancedPlan)),
  'round-transcript': titled('The transcript of a round', roundTranscript(1)),
  'round-transcript-2': titled('The transcript of a round, version 2', roundTranscript(2)),
  'round-transcript-3': titled('The transcript of a round, version 3', roundTranscript(3)),
  'history-3': titled('Every term of one assembly', convert(historySchema)),
  'sealed-transcript': titled('The transcript of a sealed draw', convert(sealedSchemas[1])),
  'sealed-transcript-2': titled('The transcript of a sealed draw, version 2', convert(sealedSchemas[2])),
  'sealed-panel': titled('The transcript of a sealed draw to targets', convert(panelSchemas[2])),
  'sealed-transcript-3': titled('The transcript of a sealed draw, version 3', convert(sealedSchemas[3])),
  'sealed-upgrade-3': titled('The same, where it goes on from one of an older version', convert(upgradedSchema)),
  'sealed-panel-3': titled('The transcript of a sealed draw to targets, version 3', convert(panelSchemas[3])),
  opening: titled('What a monitor needs to check the targets', convert(openingSchema)),
  request: titled('The header of a request between nodes', convert(requestSchema)),
  reply: titled(
    'The header of a reply, by the type of its request',
    anyOf({ ...replySchemas, refusal: refusalSchema }),
  ),
}
