// A goal base has no units, so a table's currency travels in a comment at its top, where reports look for it.

const LEADING_COMMENTS = /^(?:\s*(?:#|\/\/).*)+/;
const STATED = /^\s*(?:#|\/\/) *Currency: *(\S{1,8}) *$/im;
/** The comments at the top are looked for in this many characters. */
const HEAD = 1 << 16;

export function currencyComment(currency: string): string {
  return `Currency: ${currency}`;
}

export function statedCurrency(goalBase: string): string | undefined {
  return STATED.exec(LEADING_COMMENTS.exec(goalBase.slice(0, HEAD))?.[0] ?? "")?.[1];
}
