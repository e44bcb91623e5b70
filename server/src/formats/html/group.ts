// The parts of the report that are about everybody: the summary, a line for each person, and the roster.
import { seatsOf } from "../../auction/allocation";
import { isZero, toNumber } from "../../auction/decimal";
import type { Fairness } from "../../auction/fairness";
import { favouriteRank, favourites } from "../../report/favourites";
import { itemValues } from "../../report/item-values";
import { rangeText } from "../../report/rule-text";
import { counted, groupDigits } from "../../text/numbers";
import { choiceText, type Division, listText, MOST_IN_DETAIL, MOST_NAMED, people, percentText } from "./division";
import { aside, type Content, markup, paragraph, table } from "./markup";

/** Later choices are counted together. */
const RANKS_TOLD = 4;

/** `views` is each person's fairness, with the one share that it values most. */
export function summary(division: Division, views: readonly Fairness[]): Content {
  const { problem, utilities, holders } = division;
  const everyone = [...problem.agents.keys()];
  const unserved = everyone.filter((agent) => isZero(utilities[agent]));
  const places = holders.reduce((count, { length }) => count + length, 0);
  const given = counted(places, division.hasSeats ? "place" : "item");
  const leftOut = everyone.length <= MOST_IN_DETAIL ? division.names(unserved) : people(unserved.length);
  return paragraph(
    `${given} ${places === 1 ? "is" : "are"} shared out among ${people(everyone.length)}.`,
    division.hasSeats && choicesText(division),
    unserved.length === 0
      ? "Everyone gets something that they value."
      : `${leftOut} ${unserved.length === 1 ? "gets" : "get"} nothing that they put a value on.`,
    everyone.length > 1 && !division.isOneSeatEach && envyText(division, views),
  );
}

/** Where this line is all that there is on a person, it has the values and any envy too. */
export function overview(division: Division, views: readonly Fairness[]): Content {
  const { problem, allocation, utilities, hasSeats, isInDetail } = division;
  const gets = (agent: number) => {
    const bundle = allocation[agent];
    if (isInDetail || bundle.length < 2) return division.items(bundle);
    const values = itemValues(problem.agents[agent].goals, bundle);
    return bundle.map((item, at) => [
      at > 0 && ", ",
      problem.items[item],
      aside(!isZero(values[at]) && `(${division.amount(values[at])})`),
    ]);
  };
  const choice = (agent: number) => {
    const rank = favouriteRank(problem.agents[agent].goals, allocation[agent]);
    return rank === null ? "none" : choiceText(rank).replace(" choice", "");
  };
  const part = (agent: number) => {
    const { everything } = views[agent];
    return isZero(everything)
      ? "–"
      : percentText(toNumber(utilities[agent]) / toNumber(everything), division.evenPart(agent));
  };
  const preferred = (agent: number): Content => {
    if (!isEnvious(views[agent])) return "–";
    const [{ agent: other, worth }] = views[agent].opinions;
    const share = hasSeats ? division.items(allocation[other], MOST_NAMED) : `${division.name(other)}’s share`;
    return [share, aside(`(${division.amount(worth)})`)];
  };
  const showsEnvy = !isInDetail && views.some(isEnvious);
  return [
    paragraph(
      "Each amount is in that person’s own values, so one person’s cannot be compared with another’s.",
      showsEnvy &&
        "For those who would prefer somebody else’s share, the last column has the one that they value most.",
    ),
    table(
      [...problem.agents.keys()],
      [
        { heading: "Person", kind: "name", cell: (agent) => division.name(agent) },
        { heading: "Gets", cell: gets },
        { heading: "Worth to them", kind: "number", cell: (agent) => division.amount(utilities[agent]) },
        hasSeats
          ? { heading: division.isOneSeatEach ? "Their choice" : "Best choice met", kind: "number", cell: choice }
          : { heading: "Part of their total", kind: "number", cell: part },
        showsEnvy && { heading: "Would prefer", cell: preferred },
      ],
    ),
  ];
}

/** It shows no values. */
export function roster(division: Division): Content {
  const { problem, holders } = division;
  const names = (item: number) => division.names(holders[item]) || "nobody";
  if (!division.hasSeats) {
    const entries = problem.items.map((name, item) => markup`<li><span>${name}</span> <b>${names(item)}</b></li>\n`);
    return markup`<ul class="holders">${entries}</ul>`;
  }
  return table(
    [...problem.items.keys()],
    [
      { heading: "Item", kind: "name", cell: (item) => problem.items[item] },
      { heading: "Places", kind: "number", cell: (item) => rangeText(seatsOf(problem, item)) },
      { heading: "Taken", kind: "number", cell: (item) => groupDigits(holders[item].length) },
      { heading: "By", cell: names },
    ],
  );
}

/** Envy of what the rules would not let one keep does not count. */
function isEnvious({ envyFree, envyFreeWithinRules }: Fairness): boolean {
  return !envyFree && !envyFreeWithinRules;
}

function choicesText({ problem, allocation, isOneSeatEach }: Division): string | false {
  const { counts } = favourites(problem, allocation);
  const later = counts.slice(RANKS_TOLD).reduce((sum, count) => sum + count, 0);
  const told = [...counts.slice(0, RANKS_TOLD), later]
    .map((count, at) => ({ count, rank: at + 1 }))
    .filter(({ count }) => count > 0);
  const clause = ({ count, rank }: (typeof told)[number]) => {
    const who = rank === told[0].rank ? `${people(count)} ${count === 1 ? "gets" : "get"}` : groupDigits(count);
    return `${who} ${rank > RANKS_TOLD ? "a later choice" : `their ${choiceText(rank)}`}`;
  };
  const lead = isOneSeatEach ? "" : "Counting each person’s best item, ";
  return told.length > 0 && `${lead}${listText(told, clause)}.`;
}

function envyText(division: Division, views: readonly Fairness[]): string {
  const { allowance } = division;
  if (views.every(({ envyFree }) => envyFree)) return `Nobody would prefer another person’s share${allowance}.`;
  const envious = [...views.keys()].filter((agent) => isEnvious(views[agent]));
  if (envious.length === 0)
    return `Nobody would prefer what the rules let them keep of another person’s share${allowance}.`;
  const who = envious.length <= MOST_NAMED ? division.names(envious) : people(envious.length);
  const isSlight = envious.every((agent) => views[agent].envyFreeUpToOneItem);
  return `${who} would prefer another person’s share${allowance}${isSlight ? ", but by no more than one item" : ""}.`;
}
