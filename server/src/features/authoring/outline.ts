// The outline: items, agents with their goals and, once solved, their utilities, allocations and rules.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import type { Decimal } from "../../auction/decimal";
import type { Analysis } from "../../language/analysis";
import { shift, type Span } from "../../language/span";
import { writeAmount } from "../../language/amount";
import {
  agentOf,
  EVERY,
  goalsOf,
  type Line,
  listOf,
  type Name,
  type RuleStatement,
  statementSpan,
} from "../../language/tree";
import { counted } from "../../text/numbers";
import { toRange } from "../positions";
import { amountText, shortList, shownName } from "../wording";
import { label } from "./label";
import { type Section, sections } from "./sections";

/** The outline is sent after every edit, so a large file lists only its sections, and only the first of those. */
const MOST_SYMBOLS = 5_000;

export function outline(analysis: Analysis, utilities?: readonly Decimal[]): DocumentSymbol[] {
  const size = analysis.lines.reduce(
    (sum, { statement }) => sum + 1 + goalsOf(statement).length + listOf(statement).length,
    0,
  );
  return sections(analysis)
    .slice(0, MOST_SYMBOLS)
    .flatMap((section) => {
      const heading = describe(analysis, section, utilities);
      if (!heading) return [];
      const [first] = section.lines;
      const subject = first.statement.kind === "allocation" ? first.statement.name : agentOf(first.statement);
      const span = { start: first.start, end: section.lines[section.lines.length - 1].end };
      const isNamed = subject !== null && subject.name === section.name;
      return {
        ...symbol(analysis, heading, span, isNamed ? shift(subject, first.start) : statementSpan(first)),
        children: size > MOST_SYMBOLS ? [] : section.lines.flatMap((line) => entries(analysis, line)),
      };
    });
}

/** For clients that know no nested symbols, and no detail beside a name. */
export function flatOutline(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, detail, kind, range, children }) => [
    { name: detail ? `${name} (${detail})` : name, kind, location: { uri, range }, containerName },
    ...flatOutline(children ?? [], uri, name),
  ]);
}

type Heading = Pick<DocumentSymbol, "name" | "detail" | "kind">;

function describe(analysis: Analysis, { kind, name }: Section, utilities?: readonly Decimal[]): Heading | undefined {
  if (kind === "items") return { name: kind, kind: SymbolKind.Array };
  if (kind === "rules") return { name: kind, kind: SymbolKind.Namespace };
  if (name === undefined) return undefined;
  if (kind === "allocation") return { name: `allocation ${shownName(name)}`, kind: SymbolKind.Function };
  const agent = analysis.agentIndex.get(name);
  if (agent === undefined) return undefined;
  const detail = utilities
    ? `utility ${amountText(utilities[agent])}`
    : counted(analysis.problem.agents[agent].goals.length, "goal");
  return { name: `agent ${shownName(name)}`, detail, kind: SymbolKind.Class };
}

function entries(analysis: Analysis, line: Line): DocumentSymbol[] {
  const { statement } = line;
  const property = (name: string, detail: string) => [
    symbol(analysis, { name, detail, kind: SymbolKind.Property }, statementSpan(line)),
  ];
  switch (statement.kind) {
    case "agent":
    case "goals":
      return statement.goals.map((goal) => {
        const name = (goal.isAlternative ? "| " : "") + (goal.items.length > 0 ? names(goal.items, " & ") : "true");
        const heading = { name, detail: goal.weight ? amountText(goal.weight) : "", kind: SymbolKind.Field };
        return symbol(analysis, heading, shift(goal, line.start));
      });
    case "items":
      return statement.items.map((item) =>
        symbol(analysis, { name: shownName(item.name), kind: SymbolKind.Variable }, shift(item, line.start)),
      );
    case "allocation":
      return [];
    case "assignment":
      return statement.agent ? property(shownName(statement.agent.name), names(statement.items)) : [];
    default: {
      const about = statement.kind === "seats" ? statement.items : statement.agent;
      const subject = about === EVERY ? about : names([about ?? []].flat());
      return subject ? property(`${statement.kind} ${subject}`, ruleDetail(statement)) : [];
    }
  }
}

function ruleDetail(rule: RuleStatement): string {
  if (rule.kind === "entitlement") return String(rule.entitlement?.value ?? "");
  if (!("amount" in rule)) return names(rule.items);
  const amount = rule.amount ? writeAmount(rule.amount) : "";
  return rule.kind === "limit" && rule.items ? `${amount} of ${names(rule.items)}` : amount;
}

function names(list: readonly Name[], separator = ", "): string {
  return shortList(list, ({ name }) => shownName(name), undefined, separator);
}

function symbol(analysis: Analysis, { name, detail, kind }: Heading, span: Span, selection = span): DocumentSymbol {
  return {
    name: label(name),
    ...(detail && { detail: label(detail) }),
    kind,
    range: toRange(analysis, span),
    selectionRange: toRange(analysis, selection),
  };
}
