// What holds for every editor feature at every position: no exception, and every range inside the document.
import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { hasMinimums, hasSeats } from "../../server/src/auction/rules";
import { resultLines } from "../../server/src/cli/result-text";
import { appendOptimum } from "../../server/src/features/append-optimum";
import { completion } from "../../server/src/features/authoring/completion";
import { foldingRanges } from "../../server/src/features/authoring/folding";
import { formatting } from "../../server/src/features/authoring/formatting";
import { definition, highlights, references } from "../../server/src/features/authoring/navigation";
import { outline } from "../../server/src/features/authoring/outline";
import { quickFixes } from "../../server/src/features/authoring/quick-fixes";
import { prepareRename, rename } from "../../server/src/features/authoring/rename";
import { semanticTokens } from "../../server/src/features/authoring/semantic-tokens";
import { codeLenses } from "../../server/src/features/code-lenses";
import { diagnostics } from "../../server/src/features/diagnostics";
import { explanation } from "../../server/src/features/explanation";
import { hover } from "../../server/src/features/hover/hover";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { renderResult } from "../../server/src/features/render-result";
import { Result } from "../../server/src/features/result";
import { searchTree } from "../../server/src/features/search-tree";
import { analyse } from "../../server/src/language/analyse";
import { format } from "../../server/src/language/format";
import { solveProblem } from "../../server/src/solver/solve";
import { anyText, NAMES, validGoalBase } from "./goal-bases";
import { plain } from "./language";
import { property } from "./property";

const URI = "untitled:fuzz";

const renaming = fc.tuple(validGoalBase, fc.nat(), fc.constantFrom(...NAMES.filter((name) => name.trim())));

export const FEATURE_PROPERTIES = [
  property("every feature answers inside the document, at every position", anyText, (text) => {
    const editor = new Editor(text);
    const { analysis, document } = editor;
    const results = analysis.hasErrors ? [undefined] : [undefined, editor.solve()];
    const whole = { start: document.positionAt(0), end: { line: document.lineCount + 5, character: 0 } };

    editor.assertInside([diagnostics(analysis, URI), codeLenses(analysis, { uri: URI, state: "unsolved" }, true)]);
    assert.equal(editor.edited(formatting(analysis)), format(text));
    for (const { startLine, endLine } of foldingRanges(analysis))
      assert.ok(startLine < endLine && endLine < document.lineCount);
    editor.assertInside(inlayHints(analysis, undefined, whole, true));
    editor.assertTokens(semanticTokens(analysis, whole).data);
    for (const result of results)
      editor.assertInside([inlayHints(analysis, result, whole), outline(analysis, result?.utilities)]);

    const positions = Array.from({ length: text.length + 1 }, (_, offset) => document.positionAt(offset));
    for (const position of [...positions, { line: 0, character: 9_999 }, whole.end]) {
      const range = { start: position, end: position };
      const renamed = rename(analysis, position, "new name");
      if (Array.isArray(renamed)) editor.edited(renamed);
      for (const { edit } of quickFixes(analysis, URI, range)) assert.notEqual(editor.edited(edit.changes[URI]), text);
      editor.assertInside([
        completion(analysis, position, true),
        definition(analysis, position),
        references(analysis, position, true),
        highlights(analysis, position),
        prepareRename(analysis, position),
        results.map((result) => [hover(analysis, result, position), inlayHints(analysis, result, range)]),
      ]);
    }
  }),

  property("any result can be explained, copied and inserted", validGoalBase, ({ text }) => {
    const editor = new Editor(text);
    const { analysis } = editor;
    const result = editor.solve();
    editor.assertInside([
      explanation(analysis, result),
      result.solution.trace && searchTree(analysis.problem, result.solution),
      renderResult(result, "markdown"),
      resultLines(analysis.problem, result.solution, (_, text) => text),
    ]);
    assert.equal(JSON.parse(renderResult(result, "json")).agents.length, analysis.problem.agents.length);
    if (!result.hasAllocation) return;
    const inserted = analyse(editor.edited([appendOptimum(analysis, result).edit]));
    assert.deepEqual([inserted.hasErrors, inserted.allocations.at(-1).bundles()], [false, result.bundles]);
  }),

  property("a rename changes one name and nothing else", renaming, ([{ text }, choice, name]) => {
    const editor = new Editor(text);
    const { problem, agents, items } = editor.analysis;
    const index = choice % (agents.length + items.length);
    const isAgent = index < agents.length;
    const names = isAgent ? problem.agents.map((agent) => agent.name) : problem.items;
    const own = isAgent ? index : index - agents.length;
    const answer = rename(editor.analysis, editor.document.positionAt([...agents, ...items][index].start), name);
    assert.equal("refusal" in answer, names.includes(name) && names[own] !== name);
    if ("refusal" in answer) return;
    const expected = isAgent
      ? { ...problem, agents: problem.agents.with(own, { ...problem.agents[own], name }) }
      : { ...problem, items: problem.items.with(own, name) };
    const renamed = analyse(editor.edited(answer));
    assert.deepEqual([renamed.hasErrors, plain(renamed.problem)], [false, plain(expected)]);
  }),
];

/** Judges positions and applies edits with LSP's reference implementation, not with ours. */
class Editor {
  readonly analysis;
  readonly document;

  constructor(text: string) {
    this.analysis = analyse(text);
    this.document = TextDocument.create(URI, "ppcubes", 1, text);
  }

  /** Stops after a fixed amount of work, so that unproven results are shown too. */
  solve(): Result {
    const { problem } = this.analysis;
    let ticks = 0;
    const host = { now: () => (ticks += 10), isCancelled: () => false };
    const algorithm = hasSeats(problem) || hasMinimums(problem) ? "auto" : "textbook";
    return new Result(problem, solveProblem(problem, { algorithm, timeLimit: 0.1, traceNodes: 50 }, host));
  }

  /** Throws if the edits overlap. */
  edited(edits): string {
    this.assertInside(edits);
    return TextDocument.applyEdits(this.document, edits);
  }

  /** Looks at every position, range and text anywhere in an answer. */
  assertInside(answer): void {
    if (typeof answer === "string") assert.doesNotMatch(answer, /undefined|NaN|\[object/);
    if (typeof answer !== "object" || answer === null) return;
    const { document } = this;
    if ("character" in answer) {
      const { line, character } = document.positionAt(document.offsetAt(answer));
      if (line !== answer.line || character !== answer.character) assert.fail(`${JSON.stringify(answer)} is outside`);
    }
    if (answer.start?.line !== undefined) assert.ok(document.offsetAt(answer.start) <= document.offsetAt(answer.end));
    if (answer.selectionRange)
      assert.ok(
        answer.name.trim() !== "" && document.getText(answer.range).includes(document.getText(answer.selectionRange)),
      );
    for (const key in answer) this.assertInside(answer[key]);
  }

  assertTokens(data: number[]): void {
    let [line, start, end] = [0, 0, 0];
    for (let at = 0; at < data.length; at += 5) {
      if (data[at] > 0) [line, start, end] = [line + data[at], 0, 0];
      start += data[at + 1];
      assert.ok(start >= end && data[at + 2] > 0, "tokens are empty or overlap");
      end = start + data[at + 2];
      this.assertInside({ line, character: end });
    }
  }
}
