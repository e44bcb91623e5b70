// Hints at valid goals that are more likely meant as something else, and would quietly make up an item.
import type { GoalSite } from "../analysis";
import { finding, replacement } from "../diagnostic";
import { spanAt } from "../span";
import { statementSpan } from "../tree";
import type { CheckedGoals } from "./goals";
import { placesOf } from "./names";
import type { Scope } from "./scope";

export function checkDoubtfulNames(scope: Scope, goals: CheckedGoals): void {
  if (scope.declarations.size > 0) return;
  const sitesOf = (name: string) => goals.sitesByItem[scope.items.index.get(name) ?? -1] ?? [];
  checkLoneT(scope, sitesOf("T"));
  checkSeats(scope, sitesOf("seats"));
}

/** `(T, 1)` for `(⊤, 1)`, unless T is in a cube or a rule, or the items are lettered. */
function checkLoneT({ items, lines, reporter }: Scope, sites: readonly GoalSite[]): void {
  if (sites.length === 0 || sites.some(({ cube }) => cube.length > 1) || items.index.has("S")) return;
  const places = placesOf(lines, "item", ["T"]).get("T")!;
  if (places.length !== sites.length) return;
  const message = "'T' is an item here, which only one agent can get. For the empty cube, write '⊤' or 'true'.";
  const fix = { title: "Change 'T' to '⊤'", edits: places.map((place) => ({ ...place, text: "⊤" })) };
  reporter.report("doubtful-name", () => finding(places[0], message, fix));
}

/** `seats: 3` for `seats *: 3`, on a line of its own. */
function checkSeats({ lines, reporter }: Scope, sites: readonly GoalSite[]): void {
  const [site] = sites;
  if (sites.length !== 1 || site.cube.length > 1) return;
  const { start, end } = statementSpan(spanAt(lines, site.start)!);
  if (start !== site.start || end !== site.end) return;
  const [name] = placesOf(lines, "item", ["seats"]).get("seats")!;
  const message =
    "This is a goal for an item named 'seats'. If every item is to have this many seats, write 'seats *'.";
  reporter.report("doubtful-name", () => finding(name, message, replacement("Change to 'seats *'", name, "seats *")));
}
