import { describe, expect, test } from "vitest";
import { definition, highlights, references } from "../../../server/src/features/authoring/navigation";
import { prepareRename, rename } from "../../../server/src/features/authoring/rename";
import { toSpan } from "../../../server/src/features/positions";
import { dedent, underline, withoutUnderlines } from "../../language/screen";
import { edited, open } from "./editor";

/** The screen shows the highlights from the cursor, and which of them is the definition. */
function check(block) {
  const screen = dedent(block);
  const { analysis, position } = open(withoutUnderlines(screen));
  const defined = toSpan(analysis, definition(analysis, position));
  const ranges = highlights(analysis, position).map(({ range }) => range);
  const marks = ranges.map((range) => toSpan(analysis, range));
  const noted = marks.map((span) => ({ ...span, note: span.start === defined.start ? "definition" : "" }));
  expect(underline(analysis, noted)).toBe(screen.replace("‸", ""));
  expect(references(analysis, position, true)).toEqual(ranges);
  expect(references(analysis, position, false)).toHaveLength(ranges.length - 1);
}

test("an item, in goals, broken lines, rules and allocations, but not as an agent or in a comment", () =>
  check(`
    agent sofa: sofa : 1, "sofa" & | : 2 # sofa
                ^^^^
                          ^^^^^^
    items sofa
          ^^^^ definition
    give sofa: sofa‸
               ^^^^
    allocation sofa:
      sofa = {sofa}
              ^^^^
  `));

test("an agent", () =>
  check(`
    limit Ann: 1
          ^^^
    agent Ann: Ann : 1
          ^^^ definition
    agent ‸Ann: b :
          ^^^
  `));

describe("rename", () => {
  function renamed(text, name) {
    const { analysis, position } = open(text);
    const answer = rename(analysis, position, name);
    return "refusal" in answer ? answer.refusal : edited(analysis, answer);
  }

  test.each([
    ['agent 1: ‸a : 1, "a" &\nforbid 1: a', "b", "agent 1: b : 1, b &\nforbid 1: b"],
    ["agent 1: ‸a : 1", "old piano", 'agent 1: "old piano" : 1'],
    ["agent 1: ‸a : 1", '"old piano"', 'agent 1: "old piano" : 1'],
    ["agent 1: ‸a : 1", "limit", 'agent 1: "limit" : 1'],
    ["agent 1: ‸a : 1", "1", 'agent 1: "1" : 1'],
    ['agent"‸x y": a : 1', "2", "agent 2: a : 1"],
    ["items sofa\nagent 1: ‸sfoa : 1", "sofa", "items sofa\nagent 1: sofa : 1"],
    ["agent 1: ‸a & é : 1", "e\u0301", "There is an item named 'é' already. Choose another name."],
    ["agent ‸1: a : 1\nagent 2:", "2", "There is an agent named '2' already. Choose another name."],
    ["agent ‸1: a : 1", " ", "A name cannot be empty."],
    ["ag‸ent 1: a : 1", "x", "Only agents and items can be renamed."],
  ])("%j to %j", (text, name, expected) => expect(renamed(text, name)).toBe(expected));

  test("starts from the name without its quotes", () => {
    const { analysis, position } = open('agent 1: "old ‸piano" : 1');
    expect(prepareRename(analysis, position).placeholder).toBe("old piano");
  });
});
