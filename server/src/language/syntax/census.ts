// A rough count of goals, agents and items, many times faster than parsing, so that a very large file past a limit is
// refused at once. It never counts too many in a valid file; the checks count exactly.
import { LIMITS } from "../../auction/problem";
import { MOST_MENTIONS, Refusal } from "../limits";
import { forEachLine } from "../line-index";
import { isKeyword, matchEnd, quotationEnd, QUOTES, readName, wordEnd } from "../names";
import type { Span } from "../span";

/** The lines that bring names in. Rules and allocations only use them. */
const DECLARING = new RegExp(`^\\s*(agent|items)(?=[\\s:${QUOTES}])`, "i");
const USING = new RegExp(`^\\s*(?:allocation|give|forbid|limit|entitlement)[\\s*${QUOTES}]`, "i");
const ASSIGNING = /=\s*\{/;
const NUMBER = /[\d.]+(?:,\d+)?(?:e[-+]?\d+)?/iy;

/** Throws a `Refusal` if the text is past a limit. */
export function refuseEarly(text: string): void {
  const agents = new DistinctNames();
  const declared = new DistinctNames();
  const used = new DistinctNames();
  let goals = 0;
  let mentions = 0;
  forEachLine(text, (lineStart, lineEnd) => {
    const line = text.slice(lineStart, lineEnd);
    if (line === "" || USING.test(line) || ASSIGNING.test(line)) return;
    const head = DECLARING.exec(line);
    const keyword = head?.[1].toLowerCase();
    let names = keyword === "agent" ? agents : keyword === "items" ? declared : used;
    forEachWord(line, head?.[0].length ?? 0, (start, end, isNumber, followsMark) => {
      // One line can hold more short names than memory does. None is as long as `true`, which is no item.
      if (names !== agents && !isNumber && end - start < 4 && ++mentions > MOST_MENTIONS) {
        throw new Refusal("mentions", { start: lineStart + start, end: lineStart + end });
      }
      if (names === agents || !isNumber) names.add(line.slice(start, end), lineStart + start);
      else if (followsMark && ++goals > LIMITS.goals) {
        throw new Refusal("goals", { start: lineStart + start, end: lineStart + end });
      }
      if (names === agents) names = used;
    });
  });
  agents.refusePast("agents");
  // With declarations, other names are slips. Without any goal or agent, the text is no goal base at all.
  if (declared.size > 0) declared.refusePast("items");
  else if (agents.size > 0 && goals > 0) used.refusePast("items");
}

/** Visits each name and number, and says whether a colon or a comma comes before it, as one does before a weight. */
function forEachWord(
  line: string,
  from: number,
  visit: (start: number, end: number, isNumber: boolean, followsMark: boolean) => void,
): void {
  let followsMark = false;
  for (let start = from; start < line.length; start++) {
    const first = line[start];
    if (first === "#" || first === "/") return;
    if (first === ":" || first === ",") followsMark = true;
    const isNumber = first === "." || (first >= "0" && first <= "9");
    if (!isNumber && first < "A" && first !== '"') continue;
    const end = isNumber
      ? matchEnd(NUMBER, line, start)
      : (QUOTES.includes(first) ? quotationEnd : wordEnd)(line, start);
    if (end < 0) return;
    if (end === start) continue;
    visit(start, end, isNumber, followsMark);
    followsMark = false;
    start = end - 1;
  }
}

class DistinctNames {
  private readonly spellings = new Set<string>();
  /** Where each name first stands. */
  private readonly spans = new Map<string, Span>();

  get size(): number {
    return this.spans.size;
  }

  add(written: string, start: number): void {
    if (this.size > LIMITS.items || this.spellings.has(written)) return;
    this.spellings.add(written);
    const name = readName(written);
    if (!isKeyword(written) && !this.spans.has(name)) this.spans.set(name, { start, end: start + written.length });
  }

  refusePast(limit: "agents" | "items"): void {
    if (this.size > LIMITS[limit]) throw new Refusal(limit, [...this.spans.values()][LIMITS[limit]]);
  }
}
