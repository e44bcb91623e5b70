// What each keyword unfolds to, and what it is for.
export interface Snippet {
  readonly word: string;
  readonly detail: string;
  readonly snippet: string;
}

export const STATEMENT_SNIPPETS: readonly Snippet[] = [
  { word: "agent", detail: "an agent and its goals", snippet: "agent ${1:name}:\n  ${2:item} : ${3:1}" },
  { word: "items", detail: "the items to divide", snippet: "items ${1:item}" },
  {
    word: "allocation",
    detail: "a what-if to compare with the optimum",
    snippet: "allocation ${1:name}:\n  ${2:name} = {${3:item}\\}",
  },
  { word: "give", detail: "items that an agent must get", snippet: "give ${1:name}: ${2:item}" },
  { word: "forbid", detail: "items that an agent must not get", snippet: "forbid ${1:name}: ${2:item}" },
  { word: "limit", detail: "how many items an agent may hold", snippet: "limit ${1:*}: ${2:3}" },
  { word: "seats", detail: "how many agents may hold an item", snippet: "seats ${1:*}: ${2:12}" },
  { word: "entitlement", detail: "a larger share for an agent", snippet: "entitlement ${1:name}: ${2:2}" },
];

export const AMOUNT_SNIPPETS: readonly Snippet[] = [
  { word: "exactly", detail: "no more and no fewer", snippet: "exactly ${1:1}" },
  { word: "at least", detail: "a minimum, which binds before welfare", snippet: "at least ${1:1}" },
];

export const AMOUNT_WORDS = {
  to: "a range, as in 2 to 4",
  least: "a minimum, which binds before welfare",
  of: "count only the listed items",
};
