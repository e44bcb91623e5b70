// Reads a table of choices: a row or a column for each agent, whose cells name the items that it wants.
import { whole } from "../../../auction/decimal";
import { cellAt, cellName, cellNotice, type Label, placeOf, quoted, tidyName } from "../grid";
import { checkLimit } from "../limits";
import { crossing, type Line } from "../lines";
import { isNoChoice, partsOf } from "../words";
import { checkNames, figuresOf } from "./matrix";
import type { Sheet } from "./sheet";
import { Register, type Statement, type Valuations } from "./valuations";

export function readChoices(sheet: Sheet): Valuations {
  const { separator, cells, agentsIn } = sheet.reading;
  const isByRow = agentsIn === "rows";
  const choices = isByRow
    ? sheet.columns("choice").map((line, index) => ({ line, rank: separator ? 1 : (line.reading.rank ?? index + 1) }))
    : sheet.rows("choice").map((line, index) => ({ line, rank: index + 1 }));
  choices.sort((a, b) => a.rank - b.rank);
  const lines: Line[] = isByRow ? sheet.namedEntries() : sheet.columns("value");
  const agents = lines.filter(({ name }) => name !== "");
  checkLimit("agents", agents.length);
  checkNames(
    lines,
    choices.map(({ line }) => line),
  );
  const items = new Register();
  const spelled = speller(sheet);
  let goalCount = 0;
  const chosen = agents.map((agent) => {
    const stated = new Map<number, Statement>();
    for (const { line, rank } of choices) {
      const { row, column } = crossing(agent, line);
      const cell = String(cellAt(row, column));
      const heading = separator && choices.length > 1 ? `${line.name} ` : "";
      (separator ? partsOf(cell, separator) : [cell]).forEach((part, position) => {
        if (isNoChoice(part)) return;
        const label = spelled({ name: tidyName(heading + part), place: placeOf(row, column) });
        const bundle = items.indexOf(label);
        const value = { amount: whole(cells === "ranks" ? rank + position : 1), currency: "" };
        const again = `${quoted(agent.name)} chose ${quoted(label.name)} again. Only the first time counts.`;
        if (stated.has(bundle)) sheet.notices.push(cellNotice(label.place, again));
        else stated.set(bundle, { ...label.place, bundle, value });
      });
    }
    checkLimit("items", items.labels.length);
    checkLimit("goals", (goalCount += stated.size));
    return stated;
  });
  const indexes = new Map(items.labels.map(({ name }, index) => [name.toLowerCase(), index]));
  for (const line of isByRow ? sheet.columns("conflict") : []) {
    agents.forEach((agent, index) => {
      const { row, column } = crossing(agent, line);
      const cell = String(cellAt(row, column));
      // What nobody chose is no item, and needs no ban.
      for (const part of [cell, ...partsOf(cell, separator ?? (cell.includes(";") ? ";" : ","))]) {
        const bundle = indexes.get(tidyName(part).toLowerCase());
        if (bundle !== undefined) chosen[index].set(bundle, { ...placeOf(row, column), bundle, value: "forbid" });
      }
    });
  }
  const statements = chosen.map((stated) => [...stated.values()]);
  return { agents, bundles: items.labels, statements, figures: figuresOf(sheet, agents, []) };
}

/** People type their choices in any letter case. The first spelling stands for the others. */
function speller({ notices }: Sheet): (label: Label) => Label {
  const firsts = new Map<string, Label>();
  const told = new Set<string>();
  return (label) => {
    const first = firsts.get(label.name.toLowerCase()) ?? label;
    firsts.set(label.name.toLowerCase(), first);
    if (first.name !== label.name && !told.has(label.name)) {
      told.add(label.name);
      const fact = `${quoted(label.name)} is taken for ${quoted(first.name)} in ${cellName(first.place)}. If they are two, rename one.`;
      notices.push(cellNotice(label.place, fact));
    }
    return { ...label, name: first.name };
  };
}
