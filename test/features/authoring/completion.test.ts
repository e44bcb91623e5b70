import { expect, test } from "vitest";
import { completion } from "../../../server/src/features/authoring/completion";
import { edited, open } from "./editor";

const BASE = 'items sofa, lamp, "old car"\nagent Ann: sofa & desk : 1\nagent 2: lamp : !\n';
const ITEMS = "sofa, lamp, old car";
const KEYWORDS = "agent, items, allocation, give, forbid, limit, seats, entitlement";

function offered(text, hasSnippets = true) {
  const { analysis, position } = open(text);
  const { items, isIncomplete } = completion(analysis, position, hasSnippets);
  const accept = (label) => edited(analysis, [items.find((item) => item.label === label).textEdit]);
  return { labels: items.map(({ label }) => label).join(", "), accept, items, isIncomplete };
}

test.each([
  ["‸", `${ITEMS}, true, ${KEYWORDS}`],
  ["  la‸", `${ITEMS}, true, ${KEYWORDS}`],
  ["agent ‸", "Ann, 2"],
  ["agent B‸", "Ann, 2"],
  ["agent Ann: ‸", `${ITEMS}, true`],
  ["agent Ann: lamp & ‸", "sofa, old car"],
  ["agent Ann: ‸ & lamp : 2", "sofa, old car, true"],
  ["lamp : 1, ‸", `${ITEMS}, true`],
  ["(lamp, 1), (‸)", `${ITEMS}, true`],
  ["(lamp, ‸)", ""],
  ["lamp : ‸", ""],
  ["lamp : 1‸", ""],
  ["lamp ‸", ""],
  ["lamp & # ‸", ""],
  ["// ‸", ""],
  ["items ‸", "desk"],
  ["give ‸", "Ann, 2"],
  ["forbid Ann: sofa, ‸", "lamp, old car"],
  ["limit ‸", "Ann, 2, *"],
  ["limit Ann: ‸", "exactly, at least"],
  ["limit Ann: at ‸", "least"],
  ["limit Ann: 2 ‸", "to, of"],
  ["limit 2 ‸", ""],
  ["limit *: 1 to 2 o‸", "of"],
  ["limit *: 1 of lamp, ‸", "sofa, old car"],
  ["seats ‸", `${ITEMS}, *`],
  ["seats lamp, ‸: 3", "sofa, old car"],
  ["seats lamp: 3 ‸", "to"],
  ["lamp : 1 | ‸", `${ITEMS}, true`],
  ["  | ‸", `${ITEMS}, true`],
  ["entitlement A‸: 2", "Ann, 2"],
  ["allocation ‸", ""],
  ["allocation x:\n  ‸", `Ann, 2, ${KEYWORDS}`],
  ["allocation x:\n  Ann = {‸, lamp}", "sofa, old car"],
])("%j offers %j", (line, labels) => expect(offered(BASE + line).labels).toBe(labels));

test("an empty file offers keywords, as snippets where the client has them", () => {
  expect(offered("‸").labels).toBe(KEYWORDS);
  expect(offered("gi‸").accept("give")).toBe("give ${1:name}: ${2:item}");
  expect(offered("gi‸", false).accept("give")).toBe("give");
});

test.each(["o‸", "ol‸d", '"old c‸', '"old‸"'])("a name replaces %s with its quotes", (word) =>
  expect(offered(`${BASE}sofa & ${word} : 2`).accept("old car")).toBe(`${BASE}sofa & "old car" : 2`),
);

test("a name does not offer itself while it is typed", () =>
  expect(offered("agent 1: piano : 1, pi‸ : 2").labels).toBe("piano, true"));

test("a long list is cut to what matches", () => {
  const items = `items ${Array.from({ length: 5_000 }, (_, i) => `p${i}`).join(", ")}\nagent 1: p0 & `;
  expect(offered(`${items}‸`)).toMatchObject({ isIncomplete: true, items: { length: 300 } });
  expect(offered(`${items}p4999‸`).labels).toBe("p4999");
});

test("a name is never drawn as an icon", () =>
  expect(offered('items "$(bug)"\nagent 1: a & ‸').labels).toBe("$\u200b(bug)"));
