// What can be folded: an agent's lines, an allocation, and runs of declarations, rules and comments.
import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { forEachLine } from "../../language/line-index";
import { sections } from "./sections";

/** What VS Code takes by default. */
const MOST_RANGES = 5_000;

export function foldingRanges(analysis: Analysis, most = MOST_RANGES): FoldingRange[] {
  const { lineIndex } = analysis;
  const ofSections = sections(analysis)
    .filter(({ lines }) => lines.length > 1)
    .map(({ lines }) => ({
      startLine: lineIndex.lineAt(lines[0].start),
      endLine: lineIndex.lineAt(lines[lines.length - 1].start),
    }));
  return [...ofSections, ...commentRuns(analysis.text, most)].slice(0, most).sort((a, b) => a.startLine - b.startLine);
}

function commentRuns(text: string, most: number): FoldingRange[] {
  const runs: FoldingRange[] = [];
  let line = 0;
  let length = 0;
  forEachLine(text, (start, end) => {
    length = /^\s*(?:#|\/\/)/.test(text.slice(start, end)) ? length + 1 : 0;
    if (length === 2) runs.push({ startLine: line - 1, endLine: line, kind: FoldingRangeKind.Comment });
    else if (length > 2) runs[runs.length - 1].endLine = line;
    line++;
    return runs.length <= most;
  });
  return runs;
}
