// Collects the parts of a statement as the grammar meets them.
import type { IToken } from "chevrotain";
import type { Decimal } from "../../auction/decimal";
import { type Diagnostic, diagnostic, finding, replacement } from "../diagnostic";
import { writeName } from "../names";
import {
  type Amount,
  type EntitlementStatement,
  EVERY,
  type GoalNode,
  type Name,
  NONE,
  type Statement,
  type StatementKind,
} from "../tree";
import { readAmount, readEntitlement, type WrittenAmount } from "./amounts";
import { nameOf, weightOf } from "./sharing";
import { endOf, Numeral, spanOf } from "./tokens";

export class StatementBuilder {
  /** Whether `*` stands for the agent or the items. */
  isForEvery = false;
  /** Whether a limit has `of`. */
  isOfSome = false;
  readonly goals: GoalNode[] = [];
  readonly mistakes: Diagnostic[] = [];
  /** The end of the last goal that was read, or of the agent line's head. */
  goalsEnd = 0;
  private subject: Name | null = null;
  private amount: Amount | null = null;
  private entitlement: EntitlementStatement["entitlement"] = null;
  /** Of the list, or of the goal that is being read. */
  private items: Name[] = [];
  private goalStart = 0;
  private isAlternative = false;

  constructor(readonly kind: StatementKind) {}

  get holdsGoals(): boolean {
    return this.kind === "agent" || this.kind === "goals";
  }

  setSubject(token: IToken): void {
    this.subject = nameOf(token);
    if (token.tokenType === Numeral && !/^\d+$/.test(token.image)) {
      const fix = replacement("Put the name in quotes", this.subject, writeName(token.image));
      const message = "A name that is a number must be a whole number, or stand in double quotes.";
      this.mistakes.push(diagnostic("syntax", finding(this.subject, message, fix)));
    }
  }

  addItem(token: IToken): void {
    this.items.push(nameOf(token));
  }

  startGoal(first: IToken, isAlternative: boolean): void {
    this.goalStart = first.startOffset;
    this.isAlternative = isAlternative;
  }

  endGoal(numeral: IToken, last: IToken): void {
    this.goalsEnd = endOf(last);
    this.goals.push({
      start: this.goalStart,
      end: this.goalsEnd,
      isAlternative: this.isAlternative,
      items: trimmed(this.items),
      weight: this.weigh(numeral),
      weightStart: numeral.startOffset,
      weightEnd: endOf(numeral),
    });
    this.items = [];
  }

  setAmount(written: WrittenAmount): void {
    const amount = readAmount(written, this.kind === "seats" ? "seats" : "limit");
    if ("least" in amount) this.amount = amount;
    else this.mistakes.push(amount);
  }

  setEntitlement(numeral: IToken): void {
    const value = readEntitlement(numeral);
    if (typeof value === "number") this.entitlement = { ...spanOf(numeral), value };
    else this.mistakes.push(value);
  }

  finish(length: number, unread: readonly Name[] = NONE): Statement {
    const { kind, subject: agent, amount, entitlement } = this;
    const [strays, mistakes] = [trimmed(unread), trimmed(this.mistakes)];
    // No common part is spread in, since that would make each statement slower to build and larger.
    switch (kind) {
      case "agent":
        return { kind, length, strays, mistakes, agent, goals: trimmed(this.goals) };
      case "goals":
        return { kind, length, strays, mistakes, goals: trimmed(this.goals) };
      case "items":
        return { kind, length, strays, mistakes, items: trimmed(this.items) };
      case "allocation":
        return { kind, length, strays, mistakes, name: this.subject };
      case "assignment":
      case "give":
      case "forbid":
        return { kind, length, strays, mistakes, agent, items: trimmed(this.items) };
      case "limit": {
        const items = this.isOfSome ? trimmed(this.items) : null;
        return { kind, length, strays, mistakes, agent: this.isForEvery ? EVERY : agent, amount, items };
      }
      case "seats":
        return { kind, length, strays, mistakes, items: this.isForEvery ? EVERY : trimmed(this.items), amount };
      case "entitlement":
        return { kind, length, strays, mistakes, agent, entitlement };
    }
  }

  private weigh(numeral: IToken): Decimal | null {
    const weight = weightOf(numeral);
    if ("units" in weight) return weight;
    this.mistakes.push(weight);
    return null;
  }
}

/** An array that has been pushed to holds room for many more entries. */
function trimmed<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? NONE : list.slice();
}
