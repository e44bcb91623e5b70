// A rough count of goals, agents and items, many times faster than parsing, so that a very large file past a limit is
// refused at once. It never counts too many in a valid file; the checks count exactly.
import { LIMITS } from "../../auction/problem";
import { Refusal } from "../limits";
import { forEachLine } from "../line-index";
import { isKeyword, quotationEnd, QUOTES, readName, wordEnd } from "../names";

/** A shorter text is parsed quickly enough. */
const WORTH_COUNTING = 1_000_000;

const AGENT = new RegExp(`^\\s*agent[\\s${QUOTES}]`, "i");
/** Rules and allocations add nothing to the problem. */
const USES_NAMES = new RegExp(`^\\s*(?:allocation|give|forbid|limit|entitlement)[\\s*${QUOTES}]`, "i");
const NUMBER = /[\d.]+(?:e[-+]?\d+)?/iy;

/** Throws a `Refusal`, placed as if the text started at `offset`. */
export function refuseEarly(text: string, offset: number): void {
  // In a text that is no goal base at all, every word would count as an item.
  if (text.length < WORTH_COUNTING || !/^\s{0,100}(?:agent|items)\b/im.test(text)) return;
  const names = { agents: new DistinctNames(), items: new DistinctNames() };
  let goals = 0;
  forEachLine(text, (lineStart, lineEnd) => {
    const line = text.slice(lineStart, lineEnd);
    if (line === "" || USES_NAMES.test(line) || line.includes("=")) return;
    let next: "agents" | "items" = AGENT.test(line) ? "agents" : "items";
    let mayWeigh = false;
    const from = next === "agents" ? line.search(/t/i) + 1 : 0;
    for (let start = from, end; start < line.length; start = Math.max(end, start + 1)) {
      const first = line[start];
      end = start;
      if (first === " " || first === "&") continue;
      if (first === "#" || first === "/") return;
      if (first === ":" || first === ",") {
        mayWeigh = true;
        continue;
      }
      const isNumber = first === "." || (first >= "0" && first <= "9");
      end = isNumber
        ? numberEnd(line, start)
        : QUOTES.includes(first)
          ? quotationEnd(line, start)
          : wordEnd(line, start);
      if (end < 0) return;
      if (end === start) continue;
      const limit = isNumber && next === "items" ? "goals" : next;
      const count = limit === "goals" ? (goals += Number(mayWeigh)) : names[limit].add(line.slice(start, end));
      const at = offset + lineStart;
      if (count > LIMITS[limit]) throw new Refusal(limit, { start: at + start, end: at + end });
      next = "items";
      mayWeigh = false;
    }
  });
}

function numberEnd(line: string, start: number): number {
  NUMBER.lastIndex = start;
  NUMBER.test(line);
  return NUMBER.lastIndex;
}

class DistinctNames {
  private readonly spellings = new Set<string>();
  private readonly names = new Set<string>();

  /** Gives how many there are now. */
  add(written: string): number {
    if (!this.spellings.has(written)) {
      this.spellings.add(written);
      if (!isKeyword(written)) this.names.add(readName(written));
    }
    return this.names.size;
  }
}
