// Collects the parts of a statement as the grammar meets them.
import type { IToken } from "chevrotain";
import type { Decimal } from "../../auction/decimal";
import { type Diagnostic, diagnostic, finding, replacement } from "../diagnostic";
import { writeName } from "../names";
import type { Amount, GoalNode, Name, Statement, StatementKind } from "../tree";
import { readAmount } from "./numbers";
import { nameOf, weightOf } from "./sharing";
import { endOf, Numeral, spanOf } from "./tokens";

const NONE: readonly never[] = [];

export class StatementBuilder {
  kind: StatementKind = "goals";
  subject: Name | null = null;
  amount: Amount | null = null;
  readonly goals: GoalNode[] = [];
  readonly mistakes: Diagnostic[] = [];
  /** Of the list, or of the goal that is being read. */
  private items: Name[] = [];
  private goalStart = 0;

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

  startGoal(first: IToken): void {
    this.goalStart = first.startOffset;
  }

  endGoal(numeral: IToken, last: IToken): void {
    this.goals.push({
      start: this.goalStart,
      end: endOf(last),
      items: trimmed(this.items),
      weight: this.weigh(numeral),
      weightStart: numeral.startOffset,
      weightEnd: endOf(numeral),
    });
    this.items = [];
  }

  setAmount(numeral: IToken): void {
    const value = readAmount(numeral, this.kind === "entitlement" ? "entitlement" : "limit");
    if (typeof value === "number") this.amount = { ...spanOf(numeral), value };
    else this.mistakes.push(value);
  }

  finish(length: number, strays: readonly Name[] = NONE): Statement {
    return {
      kind: this.kind,
      length,
      subject: this.subject,
      goals: trimmed(this.goals),
      items: this.holdsGoals ? NONE : trimmed(this.items),
      amount: this.amount,
      strays: trimmed(strays),
      mistakes: trimmed(this.mistakes),
    };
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
