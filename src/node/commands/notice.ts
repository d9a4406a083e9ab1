// What an assembly publishes about its draw, and where.

import * as z from 'zod/mini'
import { encodeTranscript } from '../../core/audit/transcript.js'
import { isWitnessIn, nameIn } from '../../core/records/charter.js'
import type { Core } from '../state/core.js'
import { isServedAt, noticeAddress, type OrganisersWord, wordOfToday } from '../status/published.js'
import { namedMembers, sittingRound } from '../status/result.js'
import { exportForNotice } from '../status/transcripts.js'
import type { NoticeSettings } from '../store/layout.js'

export interface Notice {
  fingerprint: string
  /** Of every term. If they do not fit a page, it is of the present one alone, and `word.isCut` is set. */
  transcript: string
  word: OrganisersWord
}

export const noticeInput = {
  url: z.optional(z.nullable(z.string())),
  served: z.optional(z.boolean()),
  names: z.optional(z.boolean()),
}

function settingsOf({ local }: Core): NoticeSettings {
  return local.notice ?? { url: null, served: false, names: false }
}

/**
 * Changes the notice's settings and returns them. `key` is the assembly's, which is part of the served notice's
 * address.
 */
export async function setNotice(
  core: Core,
  { url, served, names }: Partial<NoticeSettings>,
): Promise<NoticeSettings & { key: string }> {
  const changes = {
    ...(url !== undefined && { url: url ? noticeAddress(url) : null }),
    ...(served !== undefined && { served }),
    ...(names !== undefined && { names }),
  }
  if (Object.keys(changes).length > 0)
    await core.change(() => ({ local: { notice: { ...settingsOf(core), ...changes } } }))
  return { ...settingsOf(core), key: core.key }
}

export function noticeOf(core: Core): Notice {
  const round = sittingRound(core)
  const { about, file, isCut } = exportForNotice(core)
  const { url, names } = settingsOf(core)
  const isNaming = names && !isWitnessIn(round.charter, core.key)
  return {
    fingerprint: about.fingerprint,
    transcript: encodeTranscript(file),
    word: wordOfToday({
      assembly: nameIn(round.charter, core.key),
      url: url && !isServedAt(url, core.key) ? url : undefined,
      ...(isCut && { isCut }),
      names: isNaming ? namedMembers(core) : undefined,
    }),
  }
}
