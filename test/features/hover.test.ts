import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/features/hover/hover";
import { toPosition } from "../../server/src/features/positions";
import { crowd, EXAMPLE, hoverAt, RULES, solved, unsolved } from "./solved";

describe("an agent", () => {
  test("shows its bundle, its utility as a sum, its fairness and everyone's utilities", () => {
    expect(hoverAt(solved(EXAMPLE), "agent |2")).toMatchInlineSnapshot(`
      "**Agent 2** gets **pb, pc**
      Utility **5** = 3 (pb & pc) + 2 (pb), of a possible 12
      The largest unmet goal is pa & pb (4): pa went to agent 1.

      ✓ Envy-free · ✓ Envy-free up to one item · ✗ Not proportional (fair share 6)

      | Agent | Utility | Bundle     | Worth to agent 2 |
      | :---- | ------: | :--------- | ---------------: |
      | 1     |       5 | pa         |                0 |
      | **2** |   **5** | **pb, pc** |            **5** |

      Nash welfare 25 · proven optimal"
    `);
  });

  test("shows its goals and rules before a solve", () => {
    expect(hoverAt(unsolved(RULES), "ag|ent Ann")).toMatchInlineSnapshot(`
      "**Agent Ann** has 3 goals over 4 items, and could get 40.

      | Goal          | Weight |
      | :------------ | -----: |
      | piano & stool |     40 |
      | car           |     30 |
      | sofa          |      5 |

      Rules: may hold at most 2 items; entitlement 2.

      *Run Solve Nash WDP to see who gets what.*"
    `);
  });

  test("says whom it envies", () => {
    const text = "agent Ann: a : 1, b & c : 4, d & e : 4\nagent Bo: b & c & d & e : 100\n";
    expect(hoverAt(solved(text), "|Ann")).toContain(
      "✗ Envies Bo · ✗ Not envy-free up to one item · ✗ Not proportional (fair share 4.5)",
    );
  });

  test("stays short among 2,000, and leads with the geometric mean", () => {
    const shown = hoverAt(crowd(2000), "agent |a1500");
    expect(shown.split("\n").length).toBeLessThan(30);
    expect(shown).toMatch(/\| \*\*a1500\*\* +\| +\*\*999\*\*/);
    expect(shown).toContain("*1,990 more*");
    expect(shown).toContain("All 2,000 agents served, geometric mean 999 · proven optimal");
  });
});

describe("an item", () => {
  test("shows who got it and who wanted it", () => {
    expect(hoverAt(solved(RULES), "items |piano")).toMatchInlineSnapshot(`
      "**Item piano** went to **Ann**, who would lose 40 without it.
      A rule forbids it to Cy.

      | Wanted by |         In | Worth up to |
      | :-------- | ---------: | ----------: |
      | **Ann**   | **1 goal** |      **40** |
      | Bo        |     1 goal |          20 |
      | Cy        |     1 goal |           2 |"
    `);
  });

  test.each([
    [unsolved, RULES, "|car,", "**Item car** is wanted by 2 agents.\nA rule gives it to Bo."],
    [solved, RULES, "|sofa\n", "went to **Cy** as a spare: it completes no goal there."],
    [solved, "items a, b\nagent 1: a : 1\nlimit 1: 1", "a, |b", "went to nobody: the rules leave it no taker."],
  ])("says what became of it %#", (prepare, text, around, expected) => {
    expect(hoverAt(prepare(text), around)).toContain(expected);
  });

  test("in a goal shows that goal too", () => {
    expect(hoverAt(solved(EXAMPLE), "(|pa ∧ pb, 4)")).toMatch(/^\*\*Goal pa & pb\*\* is not met[^]*\*\*Item pa\*\*/);
  });
});

describe("a goal", () => {
  test("shows its state and its bundle's total worth", () => {
    expect(hoverAt(solved(EXAMPLE), "pb ∧ pc, |3")).toBe(
      "**Goal pb & pc** is met, and adds 3 to the utility of agent 2.\n" +
        "In total, this bundle is worth **5** = 3 (pb & pc) + 2 (pb)",
    );
  });

  test.each([
    ["piano : |20", "is not met: it takes 2 items with those given by rule, and a rule sets Bo a limit of 1."],
    ["car : |30", "is not met: a rule gives car to Bo."],
    ["piano : |2\n", "is not met: a rule forbids Cy to get piano."],
    ["sofa : |5", "is not met: sofa went to Cy; the limit of 2 items leaves no room."],
  ])("names the rule that is in its way: %j", (around, expected) => {
    expect(hoverAt(solved(RULES), around)).toContain(expected);
  });

  test("offers to ask what it would take, to an editor that can and where no rule stands in the way", () => {
    const { analysis, result } = solved(RULES);
    const shown = (goal, ...client) =>
      hover(analysis, result, toPosition(analysis, RULES.indexOf(goal) + goal.length), ...client).contents.value;
    expect(shown("sofa : 5", true, "file:///a.ppc")).toContain("[What would it take?](command:ppcubes.whatIf?");
    expect(shown("sofa : 5", false, "file:///a.ppc") + shown("car : 30", true, "file:///a.ppc")).not.toContain("What");
  });

  test("knows before a solve that a rule puts it out of reach", () => {
    expect(hoverAt(unsolved(RULES), "car : |30")).toContain("can never be met: a rule gives car to Bo.");
  });
});

describe("an allocation block", () => {
  test("shows g and h for each agent and overall", () => {
    expect(hoverAt(solved(EXAMPLE), "allocation |A1")).toMatchInlineSnapshot(`
      "**Allocation A1** leaves 1 item open: pc.

      Current value g = 5 × 2 = **10**
      Achievable value h = 5 × 5 = **25**
      It can be completed to the optimum, 25.

      | Agent | Bundle |   g |   h | In the optimum |
      | :---- | :----- | --: | --: | -------------: |
      | 1     | pa     |   5 |   5 |              5 |
      | 2     | pb     |   2 |   5 |              5 |"
    `);
    expect(hoverAt(unsolved(EXAMPLE), "allocation |A0")).toContain("h = 10 × 12 = **120**");
  });

  const GOALS = "agent 1: a : 4, b : 1, c : 1\nagent 2: a : 1, b : 3, c : 2\n";
  test.each([
    ["1 = {a}\n2 = {b, c}", "It is as good as the optimum, 20."],
    ["1 = {a, c}\n2 = {b}", "It reaches 75% of the optimum, 20."],
    ["1 = {a, b, c}", "It serves 1 agent, where the optimum serves 2."],
    ["2 = {a}", "However it is completed, it stays below the optimum, 20."],
    ["1 = {c}", "Its h does not rule out reaching the optimum, 20."],
    ["1 = {a}\nforbid 1: a", "It breaks a rule, so it does not compete with the optimum."],
  ])("is compared with the optimum: %j", (block, expected) => {
    expect(hoverAt(solved(`${GOALS}allocation x:\n${block}`), "allocation |x")).toContain(expected);
  });

  test("may beat a result that was stopped early, which is never called the optimum", () => {
    const stopped = solved(`${GOALS}allocation x:\n1 = {a}\n2 = {b, c}`, {
      status: "cancelled",
      allocation: [[0, 2], [1]],
    });
    expect(hoverAt(stopped, "allocation |x")).toContain("It is better than the best found, 15.");
    expect(hoverAt(stopped, "allocation |x")).not.toMatch(/optimum/i);
  });
});

test("a rule says what it means and what it costs", () => {
  expect(hoverAt(unsolved(RULES), "|give")).toBe("**Rule:** Bo must get car.\n\nIt puts 1 goal out of reach.");
  expect(hoverAt(unsolved(RULES), "|limit Bo")).toContain("It puts 2 goals out of reach.");
});

test("a comment has no hover, and a broken file still has some", () => {
  expect(hoverAt(solved(RULES), "# to|gether")).toBeUndefined();
  expect(hoverAt(unsolved("agent 1: pa : 2\nagent 2: pa &"), "agent |1")).toContain("has 1 goal over 1 item");
});
