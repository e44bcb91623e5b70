import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decimalText } from "../../server/src/auction/decimal";
import { analyse } from "../../server/src/language/analyse";
import { format } from "../../server/src/language/format";
import { writeName } from "../../server/src/language/names";
import { LineParser } from "../../server/src/language/syntax/grammar";

/** Each agent's goals, in one notation, with its choice after a slash. */
function read(text) {
  const { problem, hasErrors } = analyse(text);
  expect(hasErrors).toBe(false);
  const goal = ({ cube, weight, choice }) =>
    `${cube.map((item) => problem.items[item]).join("+")}=${decimalText(weight)}${choice === undefined ? "" : `/${choice}`}`;
  return problem.agents.map(({ name, goals }) => `${name}: ${goals.map(goal).join(" ")}`).join("; ");
}

test("the grammar passes Chevrotain's own checks", () => {
  expect(() => new LineParser({ skipValidations: false })).not.toThrow();
});

describe("goals", () => {
  test.each([
    ["agent 1: pa & pb : 2", "1: pa+pb=2"],
    ["agent 1: a : 2, b : 3; c : 4,", "1: a=2 b=3 c=4"],
    ["agent 1:a:2,b:3", "1: a=2 b=3"],
    ["agent 1: (p1,2),(p1∧p2,4),(⊤,1);", "1: p1=2 p1+p2=4 =1"],
    ["agent x:\n  a && b : 12.5\n\n  TRUE : .5\nagent y: a : 1e3\nagent x: c : 5.", "x: a+b=12.5 =0.5 c=5; y: a=1000"],
    ["agent x:\nlimit x: 1\nitems a\na : 1", "x: a=1"],
    ["Items: a, b // two\nAGENT x: b & a : 1E2 # both", "x: a+b=100"],
    ["agent agents: items2 & true-north & limited : 3", "agents: items2+true-north+limited=3"],
    ["agent and: or & not : 1", "and: or+not=1"],
    ["agent __proto__: constructor : 2\nagent toString: valueOf : 3", "__proto__: constructor=2; toString: valueOf=3"],
    ["agent 李: 钢琴 & पियानो & 𝒜 : 1", "李: 钢琴+पियानो+𝒜=1"],
    ['agent "1": "a" : 1\nagent 1: a & "limit" : 2', "1: a=1 a+limit=2"],
    ['agent 1: "a # b // \\"c\\" \\\\" : 1', '1: a # b // "c" \\=1'],
    ['agent 1: “a b” & „c“ & "the “big” one" & “d" : 1', "1: a b+c+the “big” one+d=1"],
    ["agent Zoe\u0308: a : 1\nagent Zoë: b : 1", "Zoë: a=1 b=1"],
    ['\ufeffagent\u00a01:\u00a0"a\u00a0b" : 1, "a b" : 2', "1: a b=3"],
    ["agent 1: a : 1\ragent 2:\r\n  b : 2\n", "1: a=1; 2: b=2"],
    ["agent 1: a & b : 0.1, b & a & b : 0.2, c : 0", "1: a+b=0.3"],
    ["agent 1: a : 1e-30, b : 1e30", `1: a=0.${"0".repeat(29)}1 b=1${"0".repeat(30)}`],
    [`agent 1: a : 0.${"123456789".padEnd(40, "1")}`, `1: a=0.${"123456789".padEnd(40, "1")}`],
    [
      "agent at: seats : 2, of & to & exactly & least : 1\nseats & of : 3",
      "at: seats=2 of+to+exactly+least=1 seats+of=3",
    ],
    ["agent 1: a & b : 9 | c : 6\n  | d : 2, e : 1", "1: a+b=9/0 c=6/0 d=2/0 e=1"],
    ["agent 1: a : 1, (a, 2) | (⊤, 1); a : 3,\nlimit 1: 1\n\n| b : 1", "1: a=1 a=2/0 =1/0 a=3/1 b=1/1"],
    ["agent 1: a : 1 | b : 0 | a : 3\nagent 2: a : 0 | b : 0, c : 1 | d : 1", "1: a=3/0; 2: c=1/0 d=1/0"],
    ["", ""],
  ])("%j", (text, expected) => expect(read(text)).toBe(expected));
});

test("agents and items keep the order in which goals and declarations first name them", () => {
  const { problem } = analyse("give B: c\nallocation x:\n  B = {a}\nagent A: b : 1\nitems a, b, c\nagent B: c : 1");
  expect(problem.items).toEqual(["b", "a", "c"]);
  expect(problem.agents.map(({ name }) => name)).toEqual(["A", "B"]);
});

test("rules reach the problem, and an agent's own limit replaces the general one", () => {
  const rules = "limit *: 1\ngive A: c, a\nforbid B: b\nlimit A: 2\nentitlement B: 1000";
  const { problem, diagnostics } = analyse(`items a, b, c\nagent A: a & c : 1\nagent B: b : 1\n${rules}`);
  expect(diagnostics).toEqual([]);
  expect(problem.agents).toMatchObject([
    { given: [0, 2], forbidden: [], limits: [{ least: 0, most: 2, items: null }], entitlement: 1 },
    { given: [], forbidden: [1], limits: [{ least: 0, most: 1, items: null }], entitlement: 1000 },
  ]);
});

test("seats bind their items, and 'seats *' the others", () => {
  const seats = (rules) => analyse(`items a, b, c\nagent 1: a & b & c : 1\n${rules}`).problem.seats;
  expect(seats("seats b: 12")).toEqual([null, { least: 0, most: 12 }, null]);
  expect(seats("Seats *: AT LEAST 1\nseats c, a: 1 to 8")).toEqual([
    { least: 1, most: 8 },
    { least: 1, most: Infinity },
    { least: 1, most: 8 },
  ]);
});

test("limits of some items all hold, and agents with the same limits share them", () => {
  const rules = "limit *: 1 of b, a\nlimit 1: exactly 1 of b\nlimit *: 2\nlimit 2: 1\nlimit 3: 1";
  const { agents } = analyse(`agent 1: a : 1\nagent 2: b : 1\nagent 3: a : 1\n${rules}`).problem;
  const clash = { least: 0, most: 1, items: [0, 1] };
  expect(agents[0].limits).toEqual([{ least: 0, most: 2, items: null }, { least: 1, most: 1, items: [1] }, clash]);
  expect(agents[1].limits).toEqual([{ least: 0, most: 1, items: null }, clash]);
  expect(agents[2].limits).toBe(agents[1].limits);
  expect(agents[0].limits[2]).toBe(agents[1].limits[1]);
});

test("allocation blocks may be empty, partial or complete", () => {
  const blocks = 'allocation 0:\nallocation "b c":\n  2 = {b}\n  1 = {}\nallocation d:\n  1 = {a}\n  1 = {b,};';
  const { allocations } = analyse(`agent 1: a : 1\nagent 2: b : 1\n${blocks}`);
  expect(allocations.map((block) => [block.name, block.bundles()])).toEqual([
    ["0", [[], []]],
    ["b c", [[], [1]]],
    ["d", [[0, 1], []]],
  ]);
});

test("a line with a mistake still gives its other goals", () => {
  const { goals, text } = analyse("agent 1: a : 1, b | c : 2, d and e : 3, f :");
  expect(goals.map(({ start, end }) => text.slice(start, end))).toEqual(["a : 1", "d and e : 3"]);
});

test("an edit parses only its own line again", () => {
  const before = analyse("agent 1:\n  a : 1\n  b : 2\n  c : 3\n");
  const after = analyse("agent 1:\n  a : 1\n  b : 25\n  c : 3\n", before);
  const reused = after.lines.map(({ statement }, index) => statement === before.lines[index].statement);
  expect(reused).toEqual([true, true, false, true]);
});

test.each([
  ["pa", "item", "pa"],
  ["old piano", "item", '"old piano"'],
  ["True", "item", '"True"'],
  ["12", "agent", "12"],
  ["12", "item", '"12"'],
  ['a"b\\”', "item", '"a\\"b\\\\\\”"'],
  ["two\nlines", "item", '"two lines"'],
])("the name %j of an %s is written %s", (name, kind, written) => expect(writeName(name, kind)).toBe(written));

test.each(readdirSync("examples").filter((file) => file.endsWith(".ppc")))("%s is clean and formatted", (file) => {
  const text = readFileSync(`examples/${file}`, "utf8");
  expect(analyse(text).diagnostics).toEqual([]);
  expect(format(text)).toBe(text);
});
