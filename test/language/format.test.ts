import { expect, test } from "vitest";
import { format } from "../../server/src/language/format";
import { dedent } from "./screen";

const check = (before, after) => expect(format(dedent(before))).toBe(dedent(after));

test("aligns weights and comments, and keeps the notation", () =>
  check(
    `
    Items:a,"b c" ;钢琴
    agent   Zoë :
    # first
    a&&“b c”:1e1 // both
          钢琴:2#wide


    agent 2:(a∧钢琴,4),( ⊤ ,1 );
    agent 10:a:1
    agent 10:a&钢琴:2
    allocation x :
    Zoë={ a,钢琴 }
    2={}
    limit*:3
    give Zoë:a
    `,
    `
    Items: a, "b c"; 钢琴
    agent Zoë:
      # first
      a && “b c” : 1e1 // both
      钢琴       : 2   #wide

    agent 2: (a ∧ 钢琴, 4), (⊤, 1);
    agent 10: a        : 1
    agent 10: a & 钢琴 : 2
    allocation x:
      Zoë = {a, 钢琴}
      2   = {}
    limit *: 3
    give Zoë: a
    `,
  ));

test("spaces alternatives and amounts", () =>
  check(
    "agent 1:\na&b:9|c:6\na&b:9\n|d:2\nseats a,b :1  to  2\nlimit*:at  least 1 of a,b",
    "agent 1:\n  a & b : 9 | c : 6\n  a & b : 9\n  | d   : 2\nseats a, b: 1 to 2\nlimit *: at least 1 of a, b\n",
  ));

test("a blank line starts a new alignment", () =>
  check("agent 1:\na:1\nbb:2\n\nlonger:3", "agent 1:\n  a  : 1\n  bb : 2\n\n  longer : 3\n"));

test("one very long goal does not push the others out", () => {
  const long = "x".repeat(120);
  check(`agent 1:\na:1\n${long}:2\n`, `agent 1:\n  a : 1\n  ${long} : 2\n`);
});

test("a line with a syntax mistake stays as it is, and the others are formatted", () =>
  check("agent 1:\n     a  and b:1 \nc:2,5\n", "agent 1:\n     a  and b:1 \n  c : 2,5\n"));

test.each([
  ["CRLF", "\ufeff\r\nagent 1:\r\n \r\n\r\na:1", "\ufeffagent 1:\r\n\r\n  a : 1\r\n"],
  ["CR", "agent 1:\ra:1\r\r", "agent 1:\r  a : 1\r"],
  ["mixed", "agent 1:\r\na:1\nb:1\r\n", "agent 1:\r\n  a : 1\n  b : 1\r\n"],
  ["none", " \n\t", ""],
])("keeps line ends: %s", (_, before, after) => expect(format(before)).toBe(after));
