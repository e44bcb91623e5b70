// The words of the language, each of which may be written in any letter case.

/** This list is closed: a new keyword would break the files that use it as a name. */
export const KEYWORDS = ["agent", "items", "allocation", "true", "give", "forbid", "limit", "entitlement"] as const;

/** These have their meaning only where no name could stand, so they remain names. */
export const SOFT_KEYWORDS = ["seats", "to", "exactly", "at", "least", "of"] as const;

export type Keyword = (typeof KEYWORDS)[number] | (typeof SOFT_KEYWORDS)[number];

export const RULE_KEYWORDS = ["give", "forbid", "limit", "seats", "entitlement"] as const satisfies Keyword[];

/** Those that start a statement. */
export const STATEMENT_KEYWORDS = ["agent", "items", "allocation", ...RULE_KEYWORDS] as const satisfies Keyword[];

const RESERVED = new RegExp(`^(?:${KEYWORDS.join("|")})$`, "i");

export function isReserved(word: string): boolean {
  return RESERVED.test(word);
}
