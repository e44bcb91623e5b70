// Random goal bases: valid ones, written in every notation together with what they mean, and damaged ones.
import fc from "fast-check";
import { writeName } from "../../server/src/language/names";

export const NAMES = [
  ...[
    "a",
    "b",
    "c",
    "B",
    "Zoë",
    "钢琴",
    "north-low",
    "and",
    "__proto__",
    "old piano",
    "limit",
    "seats",
    "of",
    "at",
    "7",
    "🎹",
    'x"\\#',
    " ",
  ],
  ...["$(bug)", "[x](command:y)", "\u001b[31m"],
];

const WEIGHTS = { "1": "1", "12.50": "12.5", ".5": "0.5", "1e3": "1000", "25E-1": "2.5", "007": "7", "0": "0" };

const name = fc.constantFrom(...NAMES);
const goal = fc.record({
  cube: fc.array(name, { maxLength: 3 }),
  weight: fc.constantFrom(...Object.keys(WEIGHTS)),
  isAlternative: fc.constantFrom(false, false, true),
});
const agentBlock = fc.record({ agent: name, goals: fc.array(goal, { maxLength: 4 }) });

export interface ValidGoalBase {
  readonly text: string;
  /** Every goal in order, with its weight in plain digits. */
  readonly goals: { agent: string; cube: string[]; weight: string; isAlternative: boolean }[];
  readonly comments: string[];
}

/** The numbers choose among the ways to write each thing, and shrink towards the plainest. */
export const validGoalBase: fc.Arbitrary<ValidGoalBase> = fc
  .tuple(
    fc.array(agentBlock, { minLength: 1, maxLength: 4 }),
    fc.array(fc.nat(59), { minLength: 1, maxLength: 97, size: "max" }),
  )
  .map(([drawn, choices]) => {
    const blocks = drawn.map(({ agent, goals }) => ({
      agent,
      goals: goals.map((goal, index) => ({ ...goal, isAlternative: goal.isAlternative && index > 0 })),
    }));
    let turn = 0;
    const pick = <T>(...options: T[]) => options[choices[turn++ % choices.length] % options.length];
    const spaced = (...tokens: string[]) => tokens.map((token) => token + pick("", " ", " ", "\t", "\u00a0 ")).join("");
    const written = (text: string, kind: "agent" | "item" = "item") => {
      const plain = writeName(text, kind);
      return plain === text ? pick(plain, plain.normalize("NFD"), `"${plain}"`, `“${plain}”`) : plain;
    };
    const list = (entries: string[]) => entries.join(spaced(pick(",", ";"))) + pick("", "", ",");
    const writeGoal = ({ cube, weight }) => {
      const items = cube.map((item) => written(item)).join(spaced(pick("&", " &&", "∧"))) || pick("true", "⊤", "True");
      return pick(spaced(items, ":") + weight, spaced("(", items, ",", weight) + ")");
    };
    const headed = (keyword: string, agent: string) =>
      spaced(`${pick(keyword, keyword.toUpperCase())} `, written(agent, "agent"), ":");

    const joint = ({ isAlternative }, separator: string) => spaced(isAlternative ? "|" : separator);
    const lines = blocks.flatMap(({ agent, goals }) =>
      goals.length > 0 && pick(true, false)
        ? [
            headed("agent", agent) +
              goals.map((goal, index) => (index > 0 ? joint(goal, pick(",", ";")) : "") + writeGoal(goal)).join("") +
              pick("", "", ","),
          ]
        : [headed("agent", agent), ...goals.map((goal) => joint(goal, "") + writeGoal(goal))],
    );
    const items = [...new Set(blocks.flatMap(({ goals }) => goals.flatMap(({ cube }) => cube)))].map((item) =>
      written(item),
    );
    const [{ agent }] = blocks;
    const others = [`limit *: ${pick(1, 2, 3)}`, `${headed("entitlement", agent)}2`];
    if (items.length > 0) others.push(spaced("items ", pick("", ":")) + list(items), headed("give", agent) + items[0]);
    if (items.length > 1) others.push(headed("forbid", agent) + items[1]);
    if (items.length > 0) {
      const amount = () => pick("2", "1 to 2", "exactly 1", "at least 1", "0 TO 3", "At  Least 0");
      others.push(spaced("seats ", items[0], ":") + amount(), spaced(pick("seats", "SEATS"), "*", ":") + pick(1, 2));
      others.push(
        `${headed("limit", agent)}${amount()} of ${items[0]}`,
        `limit *: 1 ${pick("of", "Of")} ${list(items)}`,
      );
    }
    for (const other of others) if (pick(false, true)) lines.splice(pick(0, lines.length, lines.length >> 1), 0, other);
    if (pick(false, true)) lines.push("allocation x:", spaced(written(agent, "agent"), "=", "{", items.join(), "}"));

    const comments: string[] = [];
    const comment = () => {
      const text = pick("", "", `# note ${turn}`, `//"${turn}:  1`);
      if (text !== "") comments.push(text);
      return text;
    };
    const lineEnd = pick("\n", "\r\n", "\r");
    const text = lines
      .map(
        (line) =>
          spaced("", line, comment()) + lineEnd + (pick(false, false, true) ? spaced("", comment()) + lineEnd : ""),
      )
      .join("");
    const goals = blocks.flatMap((block) =>
      block.goals.map((goal) => ({ ...goal, agent: block.agent, weight: WEIGHTS[goal.weight] })),
    );
    return { text: pick("", "\ufeff") + text, goals, comments };
  });

const smallAmount = fc.constantFrom("0", "1", "2", "1 to 2", "exactly 1", "exactly 2", "at least 1", "at least 2");
const smallItem = fc.constantFrom("a", "b", "c");

/** Few enough agents and items to try every allocation, under rules that often leave none. A line names one item at most, but for `of`. */
export const ruledGoalBase: fc.Arbitrary<string> = fc.integer({ min: 1, max: 3 }).chain((count) => {
  const agent = fc.nat(count - 1);
  const limited = fc.oneof(agent, fc.constant("*"));
  const group = fc.subarray(["a", "b", "c"], { minLength: 1 });
  const rule = fc.oneof(
    fc.tuple(fc.constantFrom("give", "forbid"), agent, smallItem).map(([kind, who, item]) => `${kind} ${who}: ${item}`),
    fc.tuple(fc.oneof(smallItem, fc.constant("*")), smallAmount).map(([item, amount]) => `seats ${item}: ${amount}`),
    fc.tuple(limited, smallAmount).map(([who, amount]) => `limit ${who}: ${amount}`),
    fc.tuple(limited, smallAmount, group).map(([who, amount, items]) => `limit ${who}: ${amount} of ${items.join()}`),
  );
  const agents = ["agent 0: a : 1 | b & c : 3, b : 2", "agent 1: a : 2, c : 1 | true : 0.5", "agent 2: b : 1"];
  return fc
    .array(rule, { maxLength: 5 })
    .map((rules) => ["items a, b, c", ...agents.slice(0, count), ...rules].join("\n"));
});

const FRAGMENTS = [
  ..."agent items allocation true give forbid limit entitlement agnet and or not a b Zoë 1 0 2,5 1,000 -1 1e99 .5 1.".split(
    " ",
  ),
  ...[...":,;&∧⊤!¬|(){}=*#\"“”„\\'-+@"],
  ..."seats to exactly at least most of capacity T > $ \\wedge /\\ 2-4".split(" "),
  ...["\nlimit *: ", "\nseats a: ", " : 2 | ", "\n| ", "\na\tb\tc\nd\t1\t2"],
  ...["//", "&&", " ", " ", "\n", "\n", "\r", "\r\n", "\t", "\nagent 1: ", " : 2, "],
  ...["\0", "\u200b", "\ufeff", "\u2028", "\u0301", "🎹", "\ud800"],
];

const fragments = (most: number) => fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: most, size: "max" });

export const edit = fc.record({ at: fc.nat(), removed: fc.oneof(fc.nat(2), fc.nat(40)), inserted: fragments(3) });

export function applyEdit(text: string, { at, removed, inserted }): string {
  const start = at % (text.length + 1);
  return text.slice(0, start) + inserted.join("") + text.slice(start + removed);
}

const damaged = fc
  .tuple(validGoalBase, fc.array(edit, { maxLength: 4 }))
  .map(([{ text }, edits]) => edits.reduce(applyEdit, text));

export const anyText: fc.Arbitrary<string> = fc.oneof(
  { weight: 4, arbitrary: damaged },
  { weight: 2, arbitrary: fragments(40).map((parts) => parts.join("")) },
  { weight: 2, arbitrary: fragments(25).map((parts) => parts.join(" ")) },
  { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 60 }) },
);
