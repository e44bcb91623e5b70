// The report: a result as one printable page in plain words, which needs no other file and no script.
import { isZero } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";
import type { Solution } from "../../auction/solution";
import { InputError } from "../../text/input-error";
import { Division, listText, MOST_IN_DETAIL } from "./division";
import { overview, roster, summary } from "./group";
import { type Content, markup, paragraph, section } from "./markup";
import { cautionText, method } from "./method";
import { Person } from "./person";
import { ruleSentences } from "./rules";
import { STYLE } from "./style";

export interface ReportOptions {
  /** The name of the one agent that the page is for. It then shows nobody else's values. */
  readonly for?: string;
  /** A symbol or code to write before each amount. */
  readonly currency?: string;
  /** What is being divided, such as the file's name. */
  readonly title?: string;
}

/** The solution must have an allocation. */
export function exportHtml(problem: Problem, solution: Solution, options: ReportOptions = {}): string {
  const reader = options.for === undefined ? undefined : readerOf(problem, options.for);
  const division = new Division(problem, solution.allocation, options.currency, reader);
  const { heading, lead, parts, facts } = reader === undefined ? forEveryone(division) : forOne(division, reader);
  const [rules, caution] = [ruleSentences(division), cautionText(solution)];
  const source = options.title && markup`<p class="source">${options.title}</p>`;
  return markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${heading}${options.title && `: ${options.title}`}</title>
        ${STYLE}
      </head>
      <body>
        <header>${source}<h1>${heading}</h1>${lead}${caution && markup`<p class="caution">${caution}</p>`}</header>
        ${parts}
        ${rules.length > 0 && section("The rules", markup`<ul>${rules.map((rule) => markup`<li>${rule}</li>`)}</ul>`)}
        <div class="method">
          ${section("How this was chosen", method(division, solution, facts))}
          <footer>Worked out with PPCubes.</footer>
        </div>
      </body>
    </html>
  `.source;
}

/** Refuses a name that is no agent's, so that it can be checked before a long search. */
export function readerOf({ agents }: Problem, name: string): number {
  const agent = agents.findIndex((agent) => agent.name.normalize() === name.normalize());
  if (agent >= 0) return agent;
  const names = listText(agents, ({ name }) => JSON.stringify(name), MOST_IN_DETAIL);
  throw new InputError("problem", `There is no agent ${JSON.stringify(name)}. There are ${names}.`);
}

function forEveryone(division: Division) {
  const everyone = [...division.problem.agents.keys()];
  const views = everyone.map((agent) => division.judge.fairnessFor(agent, 1));
  const detail = (agent: number): Content => {
    const person = new Person(division, agent);
    return markup`<article>
      <h3>${division.name(agent)}</h3>
      ${paragraph(person.shareText())}
      <div class="sides"><div>${person.itemsTable()}</div><div>${person.comparisonTable()}${person.envyParagraphs()}</div></div>
    </article>`;
  };
  const parts = [
    section("The shares", overview(division, views)),
    division.isInDetail && section("Person by person", everyone.map(detail)),
  ];
  // With seats, the roster is what people look for first.
  parts.splice(
    division.hasSeats ? 0 : parts.length,
    0,
    section(division.hasSeats ? "The roster" : "Item by item", roster(division)),
  );
  const facts = { leavesOut: division.utilities.some(isZero), hasEnvy: views.some(({ envyFree }) => !envyFree) };
  return { heading: "Who gets what", lead: summary(division, views), parts, facts };
}

function forOne(division: Division, reader: number) {
  const person = new Person(division, reader);
  const bundle = division.allocation[reader];
  // Where a share is one seat, the list of unmet wishes says all that a comparison would.
  const [missed, envy] = [person.missedTable(), !division.isOneSeatEach && person.envyParagraphs()];
  const parts = [
    section("Your share", paragraph(person.shareText()), !division.isOneSeatEach && person.itemsTable()),
    envy && section("The other shares, by your values", person.comparisonTable(), envy),
    missed && section("What you asked for and do not get", missed),
  ];
  const others = division.isOneSeatEach
    ? bundle.flatMap((item) => division.holders[item]).filter((agent) => agent !== reader)
    : [];
  const company = others.length > 0 ? `, together with ${division.names(others, MOST_IN_DETAIL)}` : "";
  const lead = paragraph(
    `You get ${division.items(bundle, MOST_IN_DETAIL)}${company}.`,
    "This page shows only your own values.",
  );
  const facts = {
    leavesOut: isZero(division.utilities[reader]),
    hasEnvy: !person.fairness.envyFree,
  };
  return { heading: `${division.name(reader)}’s share`, lead, parts, facts };
}
