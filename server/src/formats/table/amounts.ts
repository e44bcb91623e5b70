// The spellings of seats, limits and shares in a cell.
import type { Range } from "../../auction/problem";
import type { Cell } from "./grid";
import { numberIn } from "./words";

const AMOUNT = /^(?:(\d{1,7}) ?(?:-|–|to|bis|à) ?(\d{1,7})|(exactly|at least|at most|up to) (\d{1,7})|(\d{1,7})\+)$/i;

/** `3` is at most 3. The others are `2-4`, `2 to 4`, `exactly 3`, `at least 2` and `2+`. */
export function parseAmount(cell: Cell): Range | undefined {
  const most = numberIn(cell);
  if (most !== undefined) return Number.isInteger(most) && most >= 0 && most < 1e7 ? { least: 0, most } : undefined;
  const [, from, to, word, count, floor] = AMOUNT.exec(String(cell)) ?? [];
  if (from) return Number(from) <= Number(to) ? { least: Number(from), most: Number(to) } : undefined;
  if (floor || /least/i.test(word)) return { least: Number(floor ?? count), most: Infinity };
  return count ? { least: /exactly/i.test(word) ? Number(count) : 0, most: Number(count) } : undefined;
}

/** `2`, `0.25`, `25%` or `1/4`, and above 0. */
export function parseShare(cell: Cell): number | undefined {
  const [, above, below] = /^(\d{1,4}) ?[/⁄] ?(\d{1,4})$/.exec(String(cell).normalize("NFKC")) ?? [];
  const share = above ? Number(above) / Number(below) : numberIn(cell);
  return share && share > 0 && Number.isFinite(share) ? share : undefined;
}

const COUNT = "(\\d{1,7}(?: ?(?:-|–|to|bis|à) ?\\d{1,7})?)";
const MOST = "max(?:imum|imal)?|up to|at most|limit(?:ed to)?|cap(?:acity)?|bis zu|máx";
const SEATS = "seats?|places?|spots?|spaces?|slots?|openings?|plätze|platz|plazas?|vagas?|posti|plaatsen|platser";
const PEOPLE = "people|persons?|students?|pupils?|participants?|volunteers?|kids|children|personen|teilnehmer|schüler";
const NOUN = `(?:${SEATS}|${PEOPLE})`;
/** In brackets, or after a dash, a colon or a comma. A count of anything else, as in `max 2 hours`, is none. */
const SEATS_IN_NAME = new RegExp(
  `(?:[([,;:]| [-–]) ?(?:min\\.?:? ?(\\d{1,7})[,;/ ]+)?` +
    `(?:(?:${MOST}|${SEATS})\\.?:? ?${COUNT}(?: ${NOUN})?|${COUNT} (?:${NOUN}(?: max| available| needed| only)?|max|needed))` +
    "\\.? ?(?:[)\\],;]|$)",
  "iu",
);

/** What a name such as `Garden (max 2)` or `Pottery (8 places)` says. A `Sofa (3 seats)` says it too, and means otherwise. */
export function seatsInName(name: string): Range | undefined {
  const [, least, after, before] = SEATS_IN_NAME.exec(name) ?? [];
  const most = after ?? before;
  return most ? parseAmount(least ? `${least}-${most}` : most) : undefined;
}
