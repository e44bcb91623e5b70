import { expect, test } from "vitest";
import { whole } from "../../../server/src/auction/decimal";
import { foldingRanges } from "../../../server/src/features/authoring/folding";
import { flatOutline, outline } from "../../../server/src/features/authoring/outline";
import { SEMANTIC_LEGEND, semanticTokens } from "../../../server/src/features/authoring/semantic-tokens";
import { analyse } from "../../../server/src/language/analyse";
import { dedent, underline, withoutUnderlines } from "../../language/screen";
import { URI } from "./editor";

const ESTATE = analyse(
  dedent(`
    # Two heirs
    # and a mistake
    items sofa, lamp
    agent Ann:
      sofa & lamp : 2
      | true : 1

    agent 2: lamp : 3
    agent 2: sofa :
    allocation today:
      Ann = {sofa, lamp}
    give Ann: sofa
    limit *: 2
    limit Ann: 1 to 2 of sofa, lamp
    seats sofa, lamp: at least 1
  `),
);

const drawn = (symbols, indent = "") =>
  symbols
    .map(
      ({ name, detail, children = [] }) => `${indent}${name}${detail ? ` · ${detail}` : ""}\n${drawn(children, "  ")}`,
    )
    .join("");

test("the outline", () =>
  expect(drawn(outline(ESTATE))).toBe(
    dedent(`
      items
        sofa
        lamp
      agent Ann · 2 goals
        sofa & lamp · 2
        | true · 1
      agent 2 · 1 goal
        lamp · 3
      allocation today
        Ann · sofa, lamp
      rules
        give Ann · sofa
        limit * · 2
        limit Ann · 1 to 2 of sofa, lamp
        seats sofa, lamp · at least 1
    `),
  ));

test("the outline shows utilities once solved, in a flat list too", () => {
  const symbols = outline(ESTATE, [whole(1), whole(3000)]);
  expect(drawn(symbols)).toContain("agent 2 · utility 3,000");
  expect(flatOutline(symbols, URI).map(({ name }) => name)).toContain("agent Ann (utility 1)");
});

test("folding", () => {
  const folds = (most) =>
    foldingRanges(ESTATE, most).map(({ startLine, endLine, kind = "" }) => `${startLine + 1}-${endLine + 1}${kind}`);
  expect(folds(undefined)).toEqual(["1-2comment", "4-6", "8-9", "10-11", "12-15"]);
  expect(folds(1)).toEqual(["4-6"]);
});

test("semantic tokens", () => {
  const screen = dedent(`
    agent 1: "#a" : 2, b & # so far
    ^^^^^ keyword
          ^ class declaration
             ^^^^ variable
                    ^ number
                       ^ variable
                           ^^^^^^^^ comment
      // next
      ^^^^^^^ comment
      limit 1: 2
      ^^^^^ keyword
            ^ class
               ^ number
    limit *: at least 1 of of
    ^^^^^ keyword
             ^^ keyword
                ^^^^^ keyword
                      ^ number
                        ^^ keyword
                           ^^ variable
  `);
  const analysis = analyse(withoutUnderlines(screen));
  const { data } = semanticTokens(analysis);
  const marks = [];
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    const [lines, columns, length, type, modifiers] = data.slice(at, at + 5);
    [line, column] = [line + lines, lines > 0 ? columns : column + columns];
    const start = analysis.lineIndex.offsetAt(line, column);
    marks.push({
      start,
      end: start + length,
      note: `${SEMANTIC_LEGEND.tokenTypes[type]}${modifiers ? " declaration" : ""}`,
    });
  }
  expect(underline(analysis, marks)).toBe(screen);
  const second = { line: 1, character: 0 };
  expect(semanticTokens(analysis, { start: second, end: second }).data).toEqual([1, 2, 7, 5, 0]);
});

test("only the start of a very long line is coloured", () => {
  const goals = Array.from({ length: 500 }, (_, item) => `p${1000 + item} : 1`);
  // A goal takes 11 columns and two tokens, so 90 start within the first 1,000 columns, after the keyword and the name.
  expect(semanticTokens(analyse(`agent 10: ${goals.join(", ")}`)).data).toHaveLength(5 * (2 + 2 * 90));
});
