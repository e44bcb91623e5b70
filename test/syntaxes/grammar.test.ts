import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { beforeAll, describe, expect, test } from "vitest";
import { analyse } from "../../server/src/language/analyse";
import { forEachName } from "../../server/src/language/mentions";
import { KEYWORDS } from "../../server/src/language/keywords";

const json = (file) => JSON.parse(readFileSync(`syntaxes/${file}.json`, "utf8"));
const grammars = {};

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const sources = [
    json("ppcubes.tmLanguage"),
    json("markdown.tmLanguage"),
    { scopeName: "text.html.markdown", patterns: [] },
  ];
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => sources.find(({ scopeName }) => scopeName === scope),
    getInjections: (scope) => (scope === "text.html.markdown" ? [sources[1].scopeName] : []),
  });
  grammars.ppcubes = await registry.loadGrammar("source.ppcubes");
  grammars.markdown = await registry.loadGrammar("text.html.markdown");
});

const tokensOf = (line) => grammars.ppcubes.tokenizeLine(line, textmate.INITIAL).tokens;

const SHORT = {
  "entity.name.type": "agent",
  "entity.name.function": "allocation",
  variable: "item",
  "constant.numeric": "number",
  "constant.language": "constant",
  "keyword.operator": "operator",
};

/** The line with a short name for its scope after each coloured token. */
function coloured(line) {
  return tokensOf(line)
    .map(({ startIndex, endIndex, scopes }) => {
      const scope = scopes[1] ?? "punctuation";
      const short = Object.entries(SHORT).find(([start]) => scope.startsWith(start))?.[1] ?? scope.split(".")[0];
      return line.slice(startIndex, endIndex) + (short === "punctuation" ? "" : `‹${short}›`);
    })
    .join("");
}

test.each([
  "agent‹keyword› 1‹agent›: pa‹item› &‹operator› p2‹item› : 2.5e1‹number›",
  "AGENT‹keyword› Zoë‹agent›: (⊤‹constant›, .5‹number›), (钢琴‹item› ∧‹operator› true-north‹item›,1‹number›)",
  'agent‹keyword› "a # b"‹agent›: “c”‹string› &&‹operator› "d \\" e"‹string› : 1‹number› #‹comment› f : 2‹comment›',
  "limited‹item› &‹operator› items2‹item› : 1‹number›, True‹constant› : 1‹number› //‹comment› x‹comment›",
  "items‹keyword›: a‹item›, b‹item›",
  "allocation‹keyword› today‹allocation›:",
  "  1‹agent› =‹operator› {a‹item›}",
  "limit‹keyword› *‹constant›: 3‹number›",
  "limit‹keyword› at‹agent›: at least‹keyword› 1‹number› OF‹keyword› of‹item›, to‹item› #‹comment› c‹comment›",
  "seats‹keyword› a‹item›, exactly‹item›: 4‹number› to‹keyword› 8‹number›",
  "seats‹keyword› *‹constant›: exactly‹keyword› 3‹number›",
  "seats‹item› : 2‹number› |‹operator› (a‹item›, 1‹number›) |‹operator› b‹item› : 1‹number›",
  "  |‹operator› a‹item› : 2‹number›",
  "give‹keyword› Ann‹agent›: a‹item›",
  "!‹invalid›a1‹item› |‹invalid› b‹item› : -1‹invalid›, c‹item› : 2,5‹invalid›",
])("%s", (expected) => expect(coloured(expected.replace(/‹\w+›/g, ""))).toBe(expected));

test.each(KEYWORDS)("%s is coloured as a keyword", (keyword) =>
  expect(coloured(keyword)).toMatch(/‹(keyword|constant)›$/),
);

test.each(readdirSync("examples").filter((file) => file.endsWith(".ppc")))(
  "the grammar and the parser agree on the names in %s",
  (file) => {
    const { text, lines } = analyse(readFileSync(`examples/${file}`, "utf8"));
    for (const { start, end, statement } of lines) {
      const tokens = tokensOf(text.slice(start, end));
      forEachName(statement, (name, kind) => {
        const token = tokens.find(({ startIndex }) => startIndex === name.start);
        expect([token.endIndex, token.scopes[1]]).toEqual([name.end, expect.stringContaining(`.${kind}.`)]);
      });
    }
  },
);

test("a code block in Markdown is coloured, and the text after it is not", () => {
  let state = textmate.INITIAL;
  const scopes = ["```ppcubes", "agent 1:", "```", "agent"].map((line) => {
    const { tokens, ruleStack } = grammars.markdown.tokenizeLine(line, state);
    state = ruleStack;
    return tokens[0].scopes.at(-1);
  });
  expect([scopes[1], scopes[3]]).toEqual(["keyword.control.ppcubes", "text.html.markdown"]);
});

describe("the language configuration", () => {
  const { wordPattern, indentationRules } = json("language-configuration");
  const regex = ({ pattern, flags }, more = "") => new RegExp(pattern, flags + more);

  test("takes a name or a weight as one word", () =>
    expect("Zoë: north-low&钢琴 : 12.5".match(regex(wordPattern, "g"))).toEqual(["Zoë", "north-low", "钢琴", "12.5"]));

  test.each([
    ["agent Ann:", true],
    ["Allocation x: # why", true],
    ["agent Ann: a : 1", false],
    ["agents :", false],
  ])("indents after %j: %s", (line, indents) =>
    expect(regex(indentationRules.increaseIndentPattern).test(line)).toBe(indents),
  );
});
