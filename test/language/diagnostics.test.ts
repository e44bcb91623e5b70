import { describe, expect, test } from "vitest";
import { analyse } from "../../server/src/language/analyse";
import { codes, dedent, fixed, underline, withoutUnderlines } from "./screen";

/** The screen shows every diagnostic of the text in it, by its code. */
function check(block) {
  const screen = dedent(block);
  const analysis = analyse(withoutUnderlines(screen));
  const marks = analysis.diagnostics.map((found) => ({ ...found, note: found.code }));
  expect(underline(analysis, marks)).toBe(screen);
}

test("each mistake stays on its line", () =>
  check(`
    agent 1: pa :
                ^ syntax
    agent 2: !pa : 1, pa ∨ pb : 2, pa or pb : 3
             ^ not-positive-cube
                         ^ not-positive-cube
                                      ^^ not-positive-cube
    agent 3: pa : -1, pb : 2,5, (pc, 1,000), pd : 1e31
                  ^^ negative-weight
                           ^^^ ambiguous-number
                                     ^^^^^ ambiguous-number
                                                  ^^^^ limit-exceeded
  `));

test("warnings and hints", () =>
  check(`
    items a, b, spare, Spare, a
                ^^^^^ unwanted-item
                       ^^^^^ similar-names
                              ^ repeated-item
    agent x: a & b : 1, b & a : 2, a & a : 1, Spare : 0
                        ^^^^^^^^^ duplicate-goal
                                       ^ repeated-item
                                                      ^ zero-weight
    agent y:
          ^ agent-without-goals
  `));

test("unknown names, without a hint about the name that was meant", () =>
  check(`
    items piano
    agent Ann: paino : 2
               ^^^^^ unknown-item
    give Anne: piano
         ^^^^ unknown-agent
  `));

test("a missing heading is one mistake", () =>
  check(`
    a : 1
    ^^^^^ goal-without-agent
    b : 2
    agent 1: a : 1, b : 1
    1 = {a}
    ^^^^^^^ syntax
    1 = {b}
  `));

test("rules in conflict are reported on the later line", () =>
  check(`
    agent 1: a & b & c & d : 1
    agent 2: a : 1
    give 1: a, b
    give 2: a
            ^ item-given-twice
    forbid 1: a
              ^ conflicting-rules
    forbid 2: c
    give 2: c
            ^ conflicting-rules
    limit *: 1
    ^^^^^^^^^^ conflicting-rules
    limit *: 2
    ^^^^^^^^^^ conflicting-rules
    limit 2: 0
    give 2: d
            ^ conflicting-rules
    entitlement 1: 2
    entitlement 1: 2
    ^^^^^^^^^^^^^^^^ conflicting-rules
    entitlement 2: 1001
                   ^^^^ limit-exceeded
  `));

test("an allocation is held against the rules, wherever they stand", () =>
  check(`
    agent 1: a & b & c & d : 1
    agent 2: a : 1
    allocation open:
    allocation x:
      1 = {a, b, c}
           ^ broken-rule
              ^ broken-rule
                 ^ broken-rule
      2 = {d, c}
              ^ item-given-twice
    give 2: a
    forbid 1: b
    limit 1: 2
  `));

test("an item may be given, or named in a block, once for each seat", () =>
  check(`
    agent 1: a & b : 1
    agent 2: a : 1
    agent 3: a : 1
    give 1: a
    give 2: a
    give 3: a
            ^ item-given-twice
    seats a, b: 2
    seats b: 1
          ^ conflicting-rules
    limit *: 1 of a, b
    allocation x:
      1 = {a, b}
              ^ broken-rule
      3 = {a}
           ^ broken-rule
      2 = {a}
           ^ item-given-twice
    allocation x:
               ^ duplicate-allocation
  `));

test.each([
  ["seats a: 3 to 2", "No number is at least 3 and at most 2."],
  ["seats a: exactly 3", "'a' needs 3 holders, but only 2 agents are in the file."],
  ["seats a: exactly 2\nforbid 2: a", "'a' needs 2 holders, but only 1 agent may hold it."],
  ["limit 1: at least 3\nseats c: 0", "'1' needs 3 items, but can get only 2 items."],
  ["limit *: at least 2 of a, b\nforbid 2: a", "'2' needs 2 of the listed items, but can get only 1 item."],
  ["limit 1: at least 2 of a, b\nlimit *: 1", "'1' needs 2 of the listed items, but may hold at most 1 item in all."],
  ["limit *: at least 2", "Together the agents need 4 seats, but the items have only 3 seats for them."],
  ["limit *: exactly 1 of a", "Together the agents need 2 seats, but the listed items have only 1 seat for them."],
  ["seats *: exactly 1\nlimit *: 1", "Together the items need 3 seats filled, but the agents can fill only 2 seats."],
  [
    "seats *: exactly 2\nlimit *: 1 of a, b",
    "Together the listed items need 4 seats filled, but the agents can fill only 2",
  ],
  ["limit *: 1 of a, b\ngive 1: a, b", "'1' is given more than the limit of 1 of the listed items"],
])("counting shows that %j leaves no allocation", (rules, message) =>
  expect(analyse(`agent 1: a & b & c : 1\nagent 2: a : 1\n${rules}`).diagnostics).toMatchObject([
    { code: "conflicting-rules", message: expect.stringContaining(message) },
  ]),
);

test("nothing is counted while a line that might make room is unfinished", () =>
  expect(codes("agent 1: a : 1\nagent 2: a : 1\nlimit *: at least 1\ngive 1: a\ngive 2: a\nseats a:")).toEqual([
    "syntax",
  ]));

describe("one mistake gives one diagnostic", () => {
  const rest = "\n  b : 1\ngive Ann: a\nallocation x:\n  Ann = {b}";
  test.each([
    "items a, b\nagent Ann a : 1",
    "items a, b\nagnet Ann: a : 1",
    "items a, b\nAnn: a : 1",
    "items a, b\nagent : a : 1",
    'items a, b\nagent "Ann: a : 1',
    "items a, b\nagent Ann: a",
    "items a, b\nagent Ann: a b : 1",
    "items a, b\nagent Ann: (a, 1",
    "items a, b\nagent Ann: a : 1 agent Bo: b : 1",
    "items a b\nagent Ann: a : 1",
    "items a,, b\nagent Ann: a : 1",
    "item a, b\nagent Ann: a : 1",
    "agent Ann: a &",
    "agent Ann: a : 1 |",
    "agent Ann: a : 1 | c : | a : 2",
    "agent Ann: a : 1, c : | a : 2",
    "agent Ann: a : 1\ncapacity x: 3",
    "agent Ann: a : 1\nseats a: 1 to",
    "agent Ann: a : 1\nlimit *: 2\nlimit *: 1 off a, b",
    "agent Ann: a : one",
    "agent Ann: true & a : 1",
  ])("%j", (start) => expect(codes(start + rest)).toEqual(["syntax"]));

  test.each(["!(a & b) : 1", "(a | b) & c : 1", "a | b | c : 1", "not a : 1", "(¬a ∧ ~b, 1)"])("%s", (goal) =>
    expect(codes(`agent 1: a : 1, ${goal}`)).toEqual(["not-positive-cube"]),
  );
});

test.each([
  ["agent 1: a :", "Expected a weight after ':'. For example: sofa & lamp : 2"],
  ["agent 1: a : $2", "'$2' is not a weight. Write a number such as 2, 12.5 or 1e3."],
  ["agent 1: a : 1,000", "'1,000' is ambiguous, since a comma separates goals. Write 1000 or 1.000."],
  ["agent 1: old piano : 1", 'A name with spaces needs quotes. Write "old piano".'],
  ["agent 1: a & limit : 1", `'limit' is a keyword, so as a name it needs quotes. Write "limit".`],
  ["items piano\nagent 1: paino : 1", "The item 'paino' is not declared. Did you mean 'piano'?"],
  [
    "agent 1: a : 1\nlimit : 2",
    "Expected an agent's name or '*' after 'limit', but found ':'. For example: limit Ann: 3",
  ],
  ["agent 1: a : 1\nlimit 1: 1.5", "A limit is a whole number of items, such as 3."],
])("%j says what to write", (text, message) => expect(analyse(text).diagnostics[0].message).toBe(message));

describe("fixes", () => {
  test.each([
    ["a : 2,5", "a : 2.5"],
    ["a : 1,000", "a : 1000", "a : 1.000"],
    ["a : 1.234,5", "a : 1234.5"],
    ["a and b and c : 1", "a & b & c : 1", '"a and b and c" : 1'],
    ["old piano : 1", '"old piano" : 1', "old & piano : 1"],
    ["'old piano' : 1", '"old piano" : 1'],
    ["2nd & Zoë : 1", '"2nd" & Zoë : 1'],
    ['"old piano : 1', '"old piano" : 1'],
    ["a\u200b : 1", "a : 1"],
    ["a 1", "a : 1"],
    ["a = 1", "a : 1"],
    ["a : 1 b : 2", "a : 1, b : 2"],
    ["(a, 1, (b, 2)", "(a, 1), (b, 2)"],
    ["a & b & a : 1", "a & b : 1"],
    ["a : 1, A & b : 2", "a : 1, a & b : 2"],
    ["a : 0.1, b : 1, a : 0.2", "a : 0.3, b : 1"],
    ["a : 1\r\n  a : 2\r\n  b : 1", "a : 3\r\n  b : 1"],
    ["a : 1\nagent 1: a : 2\nagent 1: b : 1", "a : 3\nagent 1: b : 1"],
    ["a : 1\nagent 2: b : 1\nagent 1: (a, 2)\n  b : 1", "a : 3\nagent 2: b : 1\nagent 1: \n  b : 1"],
    ["a : 1\n  a : 2 # why", "a : 3\n   # why"],
    ["a : 1e30, a : 1e30"],
  ])("%j", (goals, ...expected) =>
    expect(fixed(`agent 1: ${goals}`)).toEqual(expected.map((fix) => `agent 1: ${fix}`)),
  );

  test("a name that is near nothing is declared first", () => {
    expect(fixed('agent 1: "old car" : 1, piano : 1\nitems piano, # so far')).toEqual([
      'agent 1: "old car" : 1, piano : 1\nitems piano, "old car", # so far',
      "agent 1: piano : 1, piano : 1\nitems piano, # so far",
    ]);
  });
});
