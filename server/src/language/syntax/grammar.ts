// The grammar of one line. It holds only what is valid; mistakes.ts and repairs.ts explain the rest.
import { EmbeddedActionsParser, EOF, type IOrAlt, type IToken } from "chevrotain";
import type { StatementKind } from "../tree";
import { StatementBuilder } from "./builder";
import type { WrittenAmount } from "./amounts";
import { statementKind } from "./statement-kind";
import * as t from "./tokens";

/** What the grammar wanted at the token where it stopped. */
export type Expectation =
  | "subject"
  | "colon-after-subject"
  | "goal"
  | "item"
  | "colon-after-cube"
  | "comma-after-cube"
  | "weight"
  | "close-parenthesis"
  | "open-brace"
  | "close-brace"
  | "amount"
  | "least"
  | "whole-number"
  | "end";

export interface Failure {
  readonly expected: Expectation;
  /** An index into the tokens; their number if the line ended too soon. */
  readonly at: number;
}

export interface Attempt {
  /** As much as was read. */
  readonly built: StatementBuilder;
  readonly failure?: Failure;
}

let parser: LineParser | undefined;

export function attempt(tokens: IToken[]): Attempt {
  parser ??= new LineParser({ skipValidations: true });
  const built = (parser.built = new StatementBuilder(statementKind(tokens[0].tokenType, tokens[1]?.tokenType)));
  parser.input = tokens;
  parser.statements[built.kind].call(parser);
  const error = parser.errors.at(0);
  if (!error) return { built };
  const at = error.token.tokenType === EOF ? tokens.length : tokens.indexOf(error.token);
  // The parser looks ahead, so it stops before a `|` that no goal follows.
  if (built.holdsGoals && error.message === "end" && t.is(tokens[at], t.Bar) && !t.is(tokens[at - 1], t.Separator)) {
    return { built, failure: { at: at + 1, expected: "goal" } };
  }
  return { built, failure: { at, expected: refine(error.message as Expectation, tokens[at - 1], built) } };
}

/** A list may end after its opening or a separator, but what the author has begun there is another entry. */
function refine(expected: Expectation, previous: IToken | undefined, built: StatementBuilder): Expectation {
  const endsList = expected === "end" || expected === "close-brace" || expected === "colon-after-subject";
  if (!endsList || !t.is(previous, t.Separator, t.Colon, t.OpenBrace)) return expected;
  if (built.holdsGoals) return "goal";
  return expected === "end" && (built.kind === "allocation" || built.kind === "assignment") ? expected : "item";
}

const expect = (expected: Expectation) => ({ ERR_MSG: expected });

export class LineParser extends EmbeddedActionsParser {
  built = new StatementBuilder("goals");

  /** The grammar is checked by a test, not at every start. */
  constructor({ skipValidations }: { skipValidations: boolean }) {
    super(t.TOKENS, {
      skipValidations,
      maxLookahead: 2,
      errorMessageProvider: {
        buildMismatchTokenMessage: (): Expectation => "end",
        buildNotAllInputParsedMessage: (): Expectation => "end",
        buildEarlyExitMessage: (): Expectation => "end",
        buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "goal",
      },
    });
    this.performSelfAnalysis();
  }

  /** `agent Ann: sofa : 2, lamp : 1` */
  private readonly agent = this.RULE("agent", () => {
    this.CONSUME(t.KEYWORD.agent);
    this.SUBRULE(this.subject);
    const colon = this.CONSUME(t.Colon, expect("colon-after-subject"));
    this.ACTION(() => (this.built.goalsEnd = t.endOf(colon)));
    this.OPTION(() => this.SUBRULE(this.goals));
  });

  /** `sofa : 2 | bed : 3, lamp : 1`. After a leading `|`, the first goal is an alternative to one above. */
  private readonly goals = this.RULE("goals", () => {
    this.OPTION(() => this.CONSUME(t.Bar));
    this.SUBRULE(this.goal);
    this.MANY(() => {
      this.CONSUME(t.Joint);
      this.SUBRULE2(this.goal);
    });
    this.OPTION2(() => this.CONSUME(t.Separator));
  });

  private readonly goalForms: IOrAlt<void>[] = [
    {
      // `sofa & lamp : 2`
      ALT: () => {
        this.SUBRULE(this.cube);
        this.CONSUME(t.Colon, expect("colon-after-cube"));
        const weight = this.CONSUME(t.Numeral, expect("weight"));
        this.ACTION(() => this.built.endGoal(weight, weight));
      },
    },
    {
      // `(sofa ∧ lamp, 2)`
      ALT: () => {
        this.CONSUME(t.OpenParenthesis);
        this.SUBRULE2(this.cube);
        this.CONSUME(t.Comma, expect("comma-after-cube"));
        const weight = this.CONSUME2(t.Numeral, expect("weight"));
        const close = this.CONSUME(t.CloseParenthesis, expect("close-parenthesis"));
        this.ACTION(() => this.built.endGoal(weight, close));
      },
    },
  ];

  private readonly goal = this.RULE("goal", () => {
    this.ACTION(() => this.built.startGoal(this.LA(1), this.LA(0).tokenType === t.Bar));
    this.OR(this.goalForms);
  });

  private readonly cubeForms: IOrAlt<unknown>[] = [
    { ALT: () => this.CONSUME(t.EmptyCube) },
    {
      ALT: () => {
        this.item(0);
        this.MANY(() => {
          this.CONSUME(t.And);
          this.item(1);
        });
      },
    },
  ];

  private readonly cube = this.RULE("cube", () => void this.OR({ DEF: this.cubeForms, ERR_MSG: "item" }));

  /** `items sofa, lamp` */
  private readonly items = this.RULE("items", () => {
    this.CONSUME(t.KEYWORD.items);
    this.OPTION(() => this.CONSUME(t.Colon));
    this.SUBRULE(this.itemList);
  });

  /** `allocation today:` */
  private readonly allocation = this.RULE("allocation", () => {
    this.CONSUME(t.KEYWORD.allocation);
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
  });

  /** `Ann = {sofa, lamp}` */
  private readonly assignment = this.RULE("assignment", () => {
    this.SUBRULE(this.subject);
    this.CONSUME(t.Equals);
    this.CONSUME(t.OpenBrace, expect("open-brace"));
    this.OPTION(() => this.SUBRULE(this.itemList));
    this.CONSUME(t.CloseBrace, expect("close-brace"));
    this.OPTION2(() => this.CONSUME(t.Separator));
  });

  /** `give Ann: sofa, lamp` */
  private readonly giveOrForbid = this.RULE("giveOrForbid", () => {
    this.CONSUME(t.Reserved);
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    this.SUBRULE(this.itemList);
  });

  /** `limit Ann: 3`, `limit *: 1 of sofa, bed` */
  private readonly limit = this.RULE("limit", () => {
    this.CONSUME(t.KEYWORD.limit);
    const whom = [{ ALT: () => this.SUBRULE(this.every) }, { ALT: () => this.SUBRULE(this.subject) }];
    this.OR({ DEF: whom, ...expect("subject") });
    this.SUBRULE(this.amount);
    this.OPTION(() => {
      this.CONSUME(t.KEYWORD.of);
      this.built.isOfSome = true;
      this.SUBRULE(this.itemList);
    });
  });

  /** `seats drama, choir: 4 to 8`, `seats *: 1` */
  private readonly seats = this.RULE("seats", () => {
    this.CONSUME(t.KEYWORD.seats);
    const what = [{ ALT: () => this.SUBRULE(this.every) }, { ALT: () => this.SUBRULE(this.itemList) }];
    this.OR({ DEF: what, ...expect("item") });
    this.SUBRULE(this.amount);
  });

  /** `entitlement Ann: 2` */
  private readonly entitlement = this.RULE("entitlement", () => {
    this.CONSUME(t.KEYWORD.entitlement);
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    const numeral = this.wholeNumber(0);
    this.ACTION(() => this.built.setEntitlement(numeral));
  });

  private readonly amountForms: IOrAlt<WrittenAmount>[] = [
    {
      // `3`, `2 to 4`
      ALT: () => {
        const first = this.wholeNumber(0);
        const most = this.OPTION(() => this.CONSUME(t.KEYWORD.to) && this.wholeNumber(1));
        return most ? { first, least: first, most } : { first, most: first };
      },
    },
    {
      // `exactly 3`
      ALT: () => {
        const first = this.CONSUME(t.KEYWORD.exactly);
        const least = this.wholeNumber(2);
        return { first, least, most: least };
      },
    },
    {
      // `at least 2`
      ALT: () => {
        const first = this.CONSUME(t.KEYWORD.at);
        this.CONSUME(t.KEYWORD.least, expect("least"));
        return { first, least: this.wholeNumber(3) };
      },
    },
  ];

  private readonly amount = this.RULE("amount", () => {
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    const written = this.OR({ DEF: this.amountForms, ...expect("amount") });
    this.ACTION(() => this.built.setAmount(written));
  });

  private readonly every = this.RULE("every", () => {
    this.CONSUME(t.Star);
    this.built.isForEvery = true;
  });

  private readonly subject = this.RULE("subject", () => {
    const subject = this.CONSUME(t.Subject, expect("subject"));
    this.ACTION(() => this.built.setSubject(subject));
  });

  private readonly itemList = this.RULE("itemList", () => {
    this.item(0);
    this.MANY(() => {
      this.CONSUME(t.Separator);
      this.item(1);
    });
    this.OPTION(() => this.CONSUME2(t.Separator));
  });

  readonly statements: Record<StatementKind, () => void> = {
    agent: this.agent,
    goals: this.goals,
    items: this.items,
    allocation: this.allocation,
    assignment: this.assignment,
    give: this.giveOrForbid,
    forbid: this.giveOrForbid,
    limit: this.limit,
    seats: this.seats,
    entitlement: this.entitlement,
  };

  private wholeNumber(occurrence: number): IToken {
    return this.consume(occurrence, t.Numeral, expect("whole-number"));
  }

  /** Not a rule of its own, since it is the most frequent and calling a rule is slow. */
  private item(occurrence: number): void {
    const item = this.consume(occurrence, t.ItemName, expect("item"));
    if (!this.RECORDING_PHASE) this.built.addItem(item);
  }
}
