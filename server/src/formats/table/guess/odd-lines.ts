// Notices a row or column that breaks a pattern of the others. Under a heading that we do not know, that is the only
// sign of seats, a quota or an appraisal.
import { cellBetween, type Line, mention } from "../lines";
import { numberIn } from "../words";
import type { Draft } from "./draft";
import { asFigure } from "./figures";

/** So many agents do not have one sum by chance. */
const FEWEST_ALIKE = 3;

/** Where each agent spent the same points, or ranked all the items, each has the same sum. */
export function noteOddLines(draft: Draft, agents: readonly Line[], items: readonly Line[]): void {
  if (agents.length < FEWEST_ALIKE || items.length < 3) return;
  const numberAt = (agent: Line, item: Line) => numberIn(cellBetween(agent, item)) ?? 0;
  const sumOf = (agent: Line) => items.reduce((sum, item) => sum + numberAt(agent, item), 0);
  const sums = new Map<Line, number>();
  const sum = (agent: Line) => sums.get(agent) ?? sums.set(agent, sumOf(agent)).get(agent) ?? 0;
  const areAlike = (some: readonly Line[], part: (agent: Line) => number) =>
    some.length >= FEWEST_ALIKE && part(some[0]) > 0 && some.every((agent) => part(agent) === part(some[0]));
  if (areAlike(agents, sum)) return;
  const isOdd = (line: Line) => !draft.roleOf(line) && !draft.notices.some(({ place }) => place === line.place);

  const item = [items[0], items[items.length - 1]].find((item) =>
    areAlike(agents, (agent) => sum(agent) - numberAt(agent, item)),
  );
  if (item && isOdd(item)) {
    const fact = `${mention(item)} is read as an item, though without it everyone's numbers have the same sum.`;
    return draft.note(item, fact, asFigure(draft, item, "limit"));
  }
  const agent = [agents[0], agents[agents.length - 1]].find((odd) =>
    areAlike(
      agents.filter((other) => other !== odd),
      sum,
    ),
  );
  if (agent && isOdd(agent)) {
    const fact = `${mention(agent)} is read as a person, though all the others' numbers have the same sum.`;
    draft.note(agent, fact, draft.remedy("Leave it out", "ignore", agent));
  }
}
