// What each keyword unfolds to at the start of a line.
import type { Keyword } from "../../language/names";

export const STATEMENT_SNIPPETS: readonly { word: Keyword; detail: string; snippet: string }[] = [
  { word: "agent", detail: "an agent and its goals", snippet: "agent ${1:name}:\n  ${2:item} : ${3:1}" },
  { word: "items", detail: "the items to divide", snippet: "items ${1:item}" },
  {
    word: "allocation",
    detail: "a what-if to compare with the optimum",
    snippet: "allocation ${1:name}:\n  ${2:name} = {${3:item}\\}",
  },
  { word: "give", detail: "items that an agent must get", snippet: "give ${1:name}: ${2:item}" },
  { word: "forbid", detail: "items that an agent must not get", snippet: "forbid ${1:name}: ${2:item}" },
  { word: "limit", detail: "the most items that an agent may hold", snippet: "limit ${1:*}: ${2:3}" },
  { word: "entitlement", detail: "a larger share for an agent", snippet: "entitlement ${1:name}: ${2:2}" },
];
