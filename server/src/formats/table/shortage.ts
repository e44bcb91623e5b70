// Says when a table's seats or limits seem to be missing: names state some, or most agents must go without.
import { seatsOf } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { mostItems } from "../../auction/rules";
import { counted, groupDigits } from "../../text/numbers";
import { seatsInName } from "./amounts";
import { advice, listed } from "./notices";
import type { TableNotice } from "./reading";

/** With fewer agents than this for each seat, the items may well be scarce. */
const CROWDED = 1.5;
const FEWEST_LEFT_OUT = 3;

/** To be asked once all rules are in, since they may add the seats. */
export function shortageNotices(problem: Problem): TableNotice[] {
  return [...limitNotices(problem), ...seatNotices(problem)];
}

function limitNotices({ agents }: Problem): TableNotice[] {
  const unused = agents.filter((agent) => seatsInName(agent.name) && mostItems(agent) === Infinity);
  if (unused.length === 0) return [];
  const fact = `${listed(unused.map(({ name }) => name))} may state a limit, but a name is read only as a name.`;
  return [{ message: `${fact} Give limits a row or column of their own, headed "limit".` }];
}

function seatNotices(problem: Problem): TableNotice[] {
  const unused = problem.items.filter((name, item) => {
    const named = seatsInName(name);
    const { most } = seatsOf(problem, item);
    return named && named.most !== most && (most === Infinity || !problem.seats[item]);
  });
  if (unused.length === 0) return crowdingNotices(problem);
  const fact = `${listed(unused)} may state seats, but a name is read only as a name.`;
  return [advice(undefined, fact, { label: "Take the seats from the names", options: { seatsInNames: true } })];
}

function crowdingNotices(problem: Problem): TableNotice[] {
  const agents = problem.agents.length;
  const seats = problem.items.reduce((total, _, item) => total + seatsOf(problem, item).most, 0);
  if (agents < CROWDED * seats || agents < seats + FEWEST_LEFT_OUT) return [];
  const each = Math.ceil(agents / problem.items.length);
  const facts = (who: string) =>
    `There are ${who} but only ${counted(seats, "seat")}, so ${groupDigits(agents - seats)} or more get nothing.`;
  const flags = `--rule "seats *: ${each}" --rule "limit *: 1"`;
  return [
    {
      message: `${facts(counted(agents, "agent"))} If several can hold an item, add rules such as ${flags}.`,
      plain: facts(`${groupDigits(agents)} people`),
      remedy: { label: `Give each item ${each} seats, and each person one item`, options: { seats: each, limit: 1 } },
    },
  ];
}
