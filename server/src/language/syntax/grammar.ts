// The grammar of one line. It holds only what is valid; mistakes.ts and repairs.ts explain the rest.
import { EmbeddedActionsParser, EOF, type IOrAlt, type IToken } from "chevrotain";
import { StatementBuilder } from "./builder";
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
  const built = (parser.built = new StatementBuilder());
  parser.input = tokens;
  parser.statement();
  const error = parser.errors.at(0);
  if (!error) return { built };
  const at = error.token.tokenType === EOF ? tokens.length : tokens.indexOf(error.token);
  return { built, failure: { at, expected: refine(error.message as Expectation, tokens[at - 1], built) } };
}

/** A list may end after its opening or a separator, but what the author has begun there is another entry. */
function refine(expected: Expectation, previous: IToken | undefined, built: StatementBuilder): Expectation {
  if (expected !== "end" && expected !== "close-brace") return expected;
  if (!t.is(previous, t.Separator, t.Colon, t.OpenBrace)) return expected;
  if (built.holdsGoals) return "goal";
  return expected === "close-brace" || ["items", "give", "forbid"].includes(built.kind) ? "item" : expected;
}

const expect = (expected: Expectation) => ({ ERR_MSG: expected });

export class LineParser extends EmbeddedActionsParser {
  built = new StatementBuilder();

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

  private readonly statements: IOrAlt<void>[] = [
    { ALT: () => this.SUBRULE(this.agent) },
    { ALT: () => this.SUBRULE(this.items) },
    { ALT: () => this.SUBRULE(this.allocation) },
    { ALT: () => this.SUBRULE(this.giveOrForbid) },
    { ALT: () => this.SUBRULE(this.limit) },
    { ALT: () => this.SUBRULE(this.entitlement) },
    { ALT: () => this.SUBRULE(this.assignment) },
    { ALT: () => this.SUBRULE(this.goals) },
  ];

  readonly statement = this.RULE("statement", () => {
    // Two tokens tell an assignment from a goal. Asking the table would blame the first for a mistake in the second.
    const startsGoals = !this.RECORDING_PHASE && this.LA(2).tokenType !== t.Equals && t.is(this.LA(1), t.ItemName);
    if (startsGoals) this.SUBRULE(this.goals);
    else this.OR({ DEF: this.statements, ...expect("goal") });
  });

  /** `agent Ann: sofa : 2, lamp : 1` */
  private readonly agent = this.RULE("agent", () => {
    this.CONSUME(t.KEYWORD_TOKENS.agent);
    this.built.kind = "agent";
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    this.OPTION(() => this.SUBRULE(this.goals));
  });

  private readonly goals = this.RULE("goals", () => {
    this.SUBRULE(this.goal);
    this.MANY(() => {
      this.CONSUME(t.Separator);
      this.SUBRULE2(this.goal);
    });
    this.OPTION(() => this.CONSUME2(t.Separator));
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
    this.ACTION(() => this.built.startGoal(this.LA(1)));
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
    this.CONSUME(t.KEYWORD_TOKENS.items);
    this.built.kind = "items";
    this.OPTION(() => this.CONSUME(t.Colon));
    this.SUBRULE(this.itemList);
  });

  /** `allocation today:` */
  private readonly allocation = this.RULE("allocation", () => {
    this.CONSUME(t.KEYWORD_TOKENS.allocation);
    this.built.kind = "allocation";
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
  });

  /** `Ann = {sofa, lamp}` */
  private readonly assignment = this.RULE("assignment", () => {
    this.built.kind = "assignment";
    this.SUBRULE(this.subject);
    this.CONSUME(t.Equals);
    this.CONSUME(t.OpenBrace, expect("open-brace"));
    this.OPTION(() => this.SUBRULE(this.itemList));
    this.CONSUME(t.CloseBrace, expect("close-brace"));
    this.OPTION2(() => this.CONSUME(t.Separator));
  });

  /** `give Ann: sofa, lamp` */
  private readonly giveOrForbid = this.RULE("giveOrForbid", () => {
    const keyword = this.OR([
      { ALT: () => this.CONSUME(t.KEYWORD_TOKENS.give) },
      { ALT: () => this.CONSUME(t.KEYWORD_TOKENS.forbid) },
    ]);
    this.ACTION(() => (this.built.kind = t.is(keyword, t.KEYWORD_TOKENS.give) ? "give" : "forbid"));
    this.SUBRULE(this.subject);
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    this.SUBRULE(this.itemList);
  });

  /** `limit Ann: 3` or `limit *: 3` */
  private readonly limit = this.RULE("limit", () => {
    this.CONSUME(t.KEYWORD_TOKENS.limit);
    this.built.kind = "limit";
    const whom = [{ ALT: () => void this.CONSUME(t.Star) }, { ALT: () => this.SUBRULE(this.subject) }];
    this.OR({ DEF: whom, ...expect("subject") });
    this.SUBRULE(this.amount);
  });

  /** `entitlement Ann: 2` */
  private readonly entitlement = this.RULE("entitlement", () => {
    this.CONSUME(t.KEYWORD_TOKENS.entitlement);
    this.built.kind = "entitlement";
    this.SUBRULE(this.subject);
    this.SUBRULE(this.amount);
  });

  private readonly amount = this.RULE("amount", () => {
    this.CONSUME(t.Colon, expect("colon-after-subject"));
    const amount = this.CONSUME(t.Numeral, expect("amount"));
    this.ACTION(() => this.built.setAmount(amount));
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

  /** Not a rule of its own, since it is the most frequent and calling a rule is slow. */
  private item(occurrence: number): void {
    const item = this.consume(occurrence, t.ItemName, expect("item"));
    if (!this.RECORDING_PHASE) this.built.addItem(item);
  }
}
