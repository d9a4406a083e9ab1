// What a message may have in braces, beside the roster's own columns.

/** The same in every language, so that a message goes on working when the screens are switched. */
export const placeholders = ['name', 'email', 'phone', 'assembly', 'until', 'above', 'organiser', 'receipt'] as const

export const placeholderPattern = /\{([^{}\n]+)\}/g
