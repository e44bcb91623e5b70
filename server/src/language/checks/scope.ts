// Which agents and items a file has, and what each name in it stands for.
// Only `items` lines, agent lines and goals bring names in, so a rule or an allocation never changes their order.
import { finding, replacement, shown } from "../diagnostic";
import type { LineIndex } from "../line-index";
import { forEachName } from "../mentions";
import { shift, type Span } from "../span";
import { goalsOf, isKind, isMistaken, isRule, type ItemsStatement, type Line, type Name } from "../tree";
import { NameTable } from "./name-table";
import type { Reporter } from "./reporter";
import { unknownAgent, unknownItem } from "./unknown-names";

export class Scope {
  readonly agents = new NameTable("agent");
  readonly items = new NameTable("item");
  /** Where each item is first declared. Empty in a file whose items exist by being in a goal. */
  readonly declarations = new Map<string, Span>();
  lastDeclaration?: Span;
  /** Names on lines with mistakes, whose meaning is unsure. No further diagnostic blames them. */
  readonly unsure = new Set<string>();
  private readonly perhapsDeclared = new Set<string>();
  private hasNamelessAgent = false;

  constructor(
    readonly lines: readonly Line[],
    readonly lineIndex: LineIndex,
    readonly reporter: Reporter,
    readonly areBlocksOlder: boolean,
  ) {
    for (const line of lines) {
      if (isKind(line, "items")) this.declare(line);
      if (line.statement.mistakes.length > 0) this.noteUnsureNames(line);
    }
    const declared = this.declarations.size > 0 ? this.declarations : undefined;
    for (const line of lines) {
      const { statement } = line;
      if (statement.kind === "items") for (const item of statement.items) this.items.add(item, line);
      else if (statement.kind === "agent" && statement.agent) this.agents.add(statement.agent, line);
      else if (statement.kind === "agent") this.hasNamelessAgent = true;
      if (declared?.size === this.items.names.length) continue;
      for (const goal of goalsOf(statement)) {
        for (const item of goal.items) if (!declared || declared.has(item.name)) this.items.add(item, line);
      }
    }
  }

  /** The item's index. Reports the name if it is unknown. */
  item(name: Name, line: Line): number | undefined {
    const index = this.items.index.get(name.name);
    if (index === undefined) this.reportItem(name, line);
    return index;
  }

  /** The known items of a list, each with its name. Reports those that are unknown or repeated. */
  distinctItems(names: readonly Name[], line: Line): Map<number, Name> {
    const items = new Map<number, Name>();
    names.forEach((name, index) => {
      const item = this.item(name, line);
      if (item !== undefined && items.has(item)) this.reportRepeated(names, index, line, "list");
      else if (item !== undefined) items.set(item, name);
    });
    return items;
  }

  reportRepeated(names: readonly Name[], index: number, line: Line, where: "goal" | "list"): void {
    this.reporter.report("repeated-item", () => {
      const { name, end } = names[index];
      const second = shift({ start: names[index - 1].end, end }, line.start);
      const fix = replacement(`Remove the second ${shown(name)}`, second, "");
      return finding(
        shift(names[index], line.start),
        `${shown(name)} is in this ${where} already. Once is enough.`,
        fix,
      );
    });
  }

  /** The agent's index. Reports the name if it is unknown. */
  agent(name: Name, line: Line): number | undefined {
    const index = this.agents.index.get(name.name);
    if (index !== undefined || isGuess(name, line) || this.hasNamelessAgent || this.unsure.has(name.name)) return index;
    this.reporter.report("unknown-agent", () => unknownAgent(this, name, line));
    return undefined;
  }

  private declare(line: Line<ItemsStatement>): void {
    for (const item of line.statement.items) {
      const span = (this.lastDeclaration = shift(item, line.start));
      const first = this.declarations.get(item.name);
      if (!first) this.declarations.set(item.name, span);
      else {
        this.reporter.report("repeated-item", () => ({
          ...finding(
            span,
            `${shown(item.name)} is declared already, on ${this.reporter.lineOf(first)}. Remove one of the two.`,
          ),
          related: { ...first, message: "The first declaration" },
        }));
      }
    }
  }

  private noteUnsureNames(line: Line): void {
    const { statement } = line;
    forEachName(statement, (name) => {
      if (statement.kind !== "items" && !isMistaken(name, line.statement) && statement.strays.length === 0) return;
      // A name that was put together from several words may as well have been meant as several names.
      for (const word of [name.name, ...name.name.split(" ", 100)]) {
        this.unsure.add(word);
        if (statement.kind === "items") this.perhapsDeclared.add(word);
      }
    });
  }

  private reportItem(name: Name, line: Line): void {
    const mayExist = this.declarations.size > 0 ? this.perhapsDeclared : this.unsure;
    if (isGuess(name, line) || mayExist.has(name.name)) return;
    this.reporter.report("unknown-item", () => unknownItem(this, name, line));
  }
}

/** Whether the name, or the keyword that says what kind of name it is, is itself a mistake. */
function isGuess(name: Name, { statement }: Line): boolean {
  return isMistaken(name, statement) || (isRule(statement) && statement.mistakes[0]?.start === 0);
}
