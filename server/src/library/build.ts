// Builds a problem from plain objects. It writes them as a goal base, so that the language's checks hold here too.
import { analyse } from "../language/analyse";
import { canonicalName, writeName } from "../language/names";
import { InputError } from "../text/input-error";
import { checked } from "./arguments";
import type { ProblemDescription } from "./description";
import { type CheckedDescription, DESCRIPTION } from "./description-schema";
import { firstError, handleFor } from "./handles";
import type { Problem } from "./problem";

type Agent = CheckedDescription["agents"][number];

/** In a message. A name in quotes is matched too, since an item may be called "line 3". */
const NAME_OR_LINE = /\B'.*?'\B|\b(on )?line (\d+)/gi;

/** Throws a `TypeError` for a wrong form, and an `InputError` for a wrong meaning. Both name the field. */
export function build(description: ProblemDescription): Problem {
  const { lines, origins } = new Writer(checked("problem", DESCRIPTION, description));
  const analysis = analyse(`${lines.join("\n")}\n`);
  const error = firstError(analysis);
  if (!error) return handleFor(analysis);
  const reworded = error.message.replace(/\b(This|the) file\b/, "$1 problem");
  // A problem past a limit of size is refused as a whole.
  if (analysis.lines.length === 0) throw new InputError("limit-exceeded", reworded);
  // The caller has never seen the file, nor the lines that a message points to.
  const fieldAt = (line: number) => `problem.${origins[line - 1]}`;
  const message = reworded.replace(NAME_OR_LINE, (name, on, line) =>
    line ? `${on ? "in " : ""}${fieldAt(Number(line))}` : name,
  );
  throw new InputError("problem", `${fieldAt(error.line)}: ${message}`);
}

class Writer {
  readonly lines: string[] = [];
  /** For each line, the field that it states. */
  readonly origins: string[] = [];
  private readonly items: Set<string>;

  constructor(description: CheckedDescription) {
    const { agents, items = [...new Set(agents.flatMap(itemsNamedBy))].map((name) => ({ name })), seats } = description;
    refuseNamesakes("items", items);
    refuseNamesakes("agents", agents);
    this.items = new Set(items.map(({ name }) => name));
    items.forEach(({ name }, at) => this.add(`items[${at}]`, `items ${writeName(name)}`));
    agents.forEach((agent, at) => this.addAgent(`agents[${at}]`, agent));
    this.addLimits("", "*", description);
    if (seats) this.add("seats", `seats *: ${seats}`);
    description.items?.forEach(({ name, seats }, at) => {
      if (seats) this.add(`items[${at}].seats`, `seats ${writeName(name)}: ${seats}`);
    });
  }

  private addAgent(path: string, agent: Agent): void {
    const name = writeName(agent.name, "agent");
    this.add(path, `agent ${name}:`);
    for (const [item, weight] of Object.entries(agent.values)) {
      this.addChoice([{ items: [canonicalName(item)], weight }], () => `${path}.values.${item}`);
    }
    agent.goals.forEach((goal, at) => this.addChoice([goal], () => `${path}.goals[${at}]`));
    agent.alternatives.forEach((goals, at) => this.addChoice(goals, (goal) => `${path}.alternatives[${at}][${goal}]`));
    for (const rule of ["give", "forbid"] as const) {
      const field = `${path}.${rule}`;
      if (agent[rule].length > 0) this.add(field, `${rule} ${name}: ${this.written(field, agent[rule]).join(", ")}`);
    }
    this.addLimits(`${path}.`, name, agent);
    if (agent.entitlement !== undefined) this.add(`${path}.entitlement`, `entitlement ${name}: ${agent.entitlement}`);
  }

  /** Goals of which only the best counts. One that is worth nothing is left out. */
  private addChoice(goals: Agent["goals"], pathOf: (goal: number) => string): void {
    let lead = "  ";
    goals.forEach(({ items, weight }, at) => {
      const cube = this.written(pathOf(at), items).join(" & ") || "true";
      if (weight === "0") return;
      this.add(pathOf(at), `${lead}${cube} : ${weight}`);
      lead = "  | ";
    });
  }

  private addLimits(path: string, subject: string, { limit, groupLimits }: Pick<Agent, "limit" | "groupLimits">): void {
    if (limit) this.add(`${path}limit`, `limit ${subject}: ${limit}`);
    groupLimits.forEach(({ of, amount }, at) => {
      const field = `${path}groupLimits[${at}]`;
      this.add(field, `limit ${subject}: ${amount} of ${this.written(field, of).join(", ")}`);
    });
  }

  private written(path: string, items: readonly string[]): string[] {
    const unknown = items.find((item) => !this.items.has(item));
    if (unknown === undefined) return items.map((item) => writeName(item));
    throw new InputError("problem", `problem.${path}: There is no item ${JSON.stringify(unknown)}.`);
  }

  private add(origin: string, line: string): void {
    this.origins.push(origin);
    this.lines.push(line);
  }
}

function itemsNamedBy({ values, goals, alternatives, give }: Agent): string[] {
  const wanted = [...goals, ...alternatives.flat()].flatMap(({ items }) => items);
  return [...Object.keys(values).map(canonicalName), ...wanted, ...give];
}

/** A goal base would take them for one. */
function refuseNamesakes(field: string, named: readonly { name: string }[]): void {
  const first = new Map<string, number>();
  named.forEach(({ name }, at) => {
    if (!first.has(name)) return void first.set(name, at);
    const message = `${JSON.stringify(name)} is also the name of problem.${field}[${first.get(name)}].`;
    throw new InputError("problem", `problem.${field}[${at}]: ${message}`);
  });
}
