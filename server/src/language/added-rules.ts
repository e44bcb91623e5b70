// Adds rules to a goal base, as `--rule` and what-ifs do. A `limit`, `seats` or `entitlement` replaces the file's own for
// the same subject, and no line of the file changes its number.
import { InputError } from "../text/input-error";
import { analyse } from "./analyse";
import type { Analysis } from "./analysis";
import { shown } from "./diagnostic";
import { writeName } from "./names";
import { applyEdits, type Edit, type Span } from "./span";
import { writeAmount } from "./amount";
import { parse } from "./syntax/parse";
import { EVERY, isRule, type Name, type RuleStatement, statementSpan } from "./tree";

/**
 * Throws an `InputError` if a rule is none, or names what the file does not have. One that conflicts with other rules
 * gives an analysis with that error, since it is a fair question whose answer is no.
 */
export function withRules(analysis: Analysis, rules: readonly string[]): Analysis {
  const edits = ruleEdits(analysis, rules);
  const changed = analyse(applyEdits(analysis.text, edits), analysis, { areBlocksOlder: true });
  const unknown = changed.diagnostics.find(({ code }) => code === "unknown-item" || code === "unknown-agent");
  if (!unknown || analysis.hasErrors) return changed;
  const { start, end } = changed.lineIndex.span(changed.lineIndex.lineAt(unknown.start));
  throw refusal(changed.text.slice(start, end).trim(), unknown.message);
}

/** In document order. A rule takes the place of the first line that it replaces, or else goes at the end. */
export function ruleEdits(analysis: Analysis, rules: readonly string[]): Edit[] {
  const lines = analysis.lines.flatMap((line): Entry[] => {
    const { statement } = line;
    return isRule(statement) ? [{ statement, span: statementSpan(line) }] : [];
  });
  for (const rule of rules.map(readRule)) {
    let place: Entry | undefined;
    for (const line of lines) {
      if (!line.statement || !giveWay(line, line.statement, rule.statement)) continue;
      if (line.text === "") place ??= line;
    }
    if (place) Object.assign(place, rule);
    else lines.push(rule);
  }
  const edits = lines.flatMap(({ span, text }) => (span && text !== undefined ? [{ ...span, text }] : []));
  const appended = lines.flatMap(({ span, text }) => (!span && text ? [text] : []));
  return appended.length > 0 ? [...edits, appending(analysis, appended)] : edits;
}

/** A rule of the file, which has a span, or an added one. */
interface Entry {
  /** Undefined once it is replaced. */
  statement: RuleStatement | undefined;
  readonly span?: Span;
  /** Undefined while it is as the file has it. */
  text?: string;
}

function readRule(written: string): { statement: RuleStatement; text: string } {
  const text = written.trim();
  if (/[\r\n]/.test(text)) throw refusal(text, "A rule is one line. Give each rule by itself.");
  const statement = parse(text).lines.at(0)?.statement;
  const mistake = statement?.mistakes.at(0);
  if (!statement || !isRule(statement)) {
    throw refusal(text, "A rule starts with give, forbid, limit, seats or entitlement, as in 'limit *: 2'.");
  }
  if (mistake) throw refusal(text, mistake.message);
  return { statement, text: text.slice(0, statement.length) };
}

/** Takes out of a line what a new rule says anew, and tells whether there was any. */
function giveWay(line: Entry, old: RuleStatement, rule: RuleStatement): boolean {
  if (old.kind === "seats" && rule.kind === "seats" && old.items !== EVERY && rule.items !== EVERY && old.amount) {
    const replaced = new Set(rule.items.map(({ name }) => name));
    const items = old.items.filter(({ name }) => !replaced.has(name));
    if (items.length === old.items.length) return false;
    const list = items.map(({ name }) => writeName(name)).join(", ");
    line.statement = list ? { ...old, items } : undefined;
    line.text = list && `seats ${list}: ${writeAmount(old.amount)}`;
    return true;
  }
  if (old.kind !== rule.kind || subjectOf(rule) === undefined || subjectOf(old) !== subjectOf(rule)) return false;
  line.statement = undefined;
  line.text = "";
  return true;
}

/** What a rule is about, if a file may say that only once. For `limit … of`, it is the agent and the items. */
function subjectOf(rule: RuleStatement): string | undefined {
  const key = (names: readonly Name[]) => JSON.stringify([...new Set(names.map(({ name }) => name))].sort());
  switch (rule.kind) {
    case "seats":
      return rule.items === EVERY ? EVERY : undefined;
    case "limit":
      return rule.agent ? (rule.agent === EVERY ? EVERY : key([rule.agent])) + key(rule.items ?? []) : undefined;
    case "entitlement":
      return rule.agent?.name;
    case "give":
    case "forbid":
      return undefined;
  }
}

/** After a blank line, unless the file ends in rules. */
function appending({ text, lines, lineIndex }: Analysis, rules: readonly string[]): Edit {
  const last = lines.at(-1);
  const needed = text === "" ? 0 : last && isRule(last.statement) ? 1 : 2;
  const lineEnds = lineIndex.lineEnd.repeat(Math.max(0, needed - lineIndex.endingLineEnds()));
  return { start: text.length, end: text.length, text: lineEnds + [...rules, ""].join(lineIndex.lineEnd) };
}

function refusal(rule: string, why: string): InputError {
  return new InputError("rule", `The rule ${shown(rule)} cannot be added. ${why}`);
}
