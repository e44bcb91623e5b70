// Stretches of text, in UTF-16 code units.

/** From `start` up to, and without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export function shift({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** Counts both edges, since a cursor just after a word is on that word. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Of spans in document order, the one that an offset touches. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span: T | undefined = spans[countWhile(spans.length, (index) => spans[index].start <= offset) - 1];
  return span && touches(span, offset) ? span : undefined;
}

/** Of spans in document order, those that touch a range. */
export function spansIn<T extends Span>(spans: readonly T[], range: Span): T[] {
  return spans.slice(
    countWhile(spans.length, (index) => spans[index].end < range.start),
    countWhile(spans.length, (index) => spans[index].start <= range.end),
  );
}

/** By binary search, how many indexes pass a test that fails for good once it has failed. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The edits are in document order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const edit of edits) {
    parts.push(text.slice(done, edit.start), edit.text);
    done = edit.end;
  }
  return parts.join("") + text.slice(done);
}
