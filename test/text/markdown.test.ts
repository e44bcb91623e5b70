import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { bold, escapeMarkdown, lines, table, withPaddedTables, markdownToPlain } from "../../server/src/text/markdown";
import { printable } from "../../server/src/text/terminal";

const markdown = new MarkdownIt({ html: true, linkify: true });
const PIECES = [
  ..."\\`*_[]()<>|~#$@&!-+=:./\"' \t\n\u001b\u202e\u00a0aé1😀",
  ...["**", "__", "```", "---", "1. ", "&amp;", "&#35;", "<b>", "$(zap)", "[x](command:y)", "    "],
  ...["http://a.example", "www.a.example", "a.com", "me@a.com", "//localhost", "mailto:a"],
];
const texts = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));

test("any text stays that text in a paragraph, in bold, after a line break and in a table", () => {
  fc.assert(
    fc.property(texts, (text) => {
      const html = markdown.utils.escapeHtml(printable(text));
      expect(markdown.render(escapeMarkdown(text))).toBe(`<p>${html}</p>\n`);
      expect(markdown.render(`a ${bold(text)} b`)).toBe(`<p>a <strong>${html}</strong> b</p>\n`);
      expect(markdown.render(lines("a", escapeMarkdown(text)))).toBe(`<p>a<br>\n${html}</p>\n`);
      expect(markdown.render(table("ll", ["a", "b"], [[escapeMarkdown(text), "c"]]))).toContain(`">${html}</td>`);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("an icon is escaped, and ordinary names and sentences are not", () => {
  expect(escapeMarkdown("$(zap)")).toBe("\\$(zap)");
  const plain = "Zoë's piano_stool & lamp-2 (12.5): went to Bo.";
  expect(escapeMarkdown(plain)).toBe(plain);
});

test("a table is legible unrendered", () => {
  expect(table("lr", ["Agent", "Utility"], [["Ann", "7"]]).split("\n")).toEqual([
    "| Agent | Utility |",
    "| :---- | ------: |",
    "| Ann   |       7 |",
  ]);
});

test("padding touches only the cells of tables", () => {
  const rows = table("lr", ["A", "B"], [[escapeMarkdown("x | y"), "7"]]);
  expect(withPaddedTables(`${escapeMarkdown("| a | b")}\n\n${rows}`).split("\n")).toEqual([
    "\\| a \\| b",
    "",
    "| A      | &emsp;B |",
    "| :----- | --: |",
    "| x \\| y | &emsp;7 |",
  ]);
});

test("Markdown as plain text has the users' text as it was, and no markup", () => {
  const name = " *a* [b](c) \\ `d` | &#33; ";
  expect(markdownToPlain(`${bold(name)}, *note*  \n[Ask](command:ask?1)`)).toBe(`${name}, note\nAsk`);
  const rows = markdownToPlain(table("lr", ["Agent", "Utility"], [[bold("a|b"), "5"]])).split("\n");
  expect([rows[0], rows[2]]).toEqual(["| Agent    | Utility |", "| a|b      |       5 |"]);
});
