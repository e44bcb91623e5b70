// Prints the benchmark's tables as Markdown, a row at a time.

export function table(title, headings) {
  console.log(`\n### ${title}\n\n| ${headings.join(" | ")} |\n|---|${"--:|".repeat(headings.length - 1)}`);
  return (...cells) => console.log(`| ${cells.join(" | ")} |`);
}

/** Two or three significant digits, never an exponent. */
export const figure = (value) => (value >= 10 ? Math.round(value).toLocaleString("en-US") : value.toFixed(1));

export const gapText = (gap) => (gap === null ? "unknown" : gap === 0 ? "0" : gap.toExponential(1));

export const isProven = (run) => run?.status === "optimal";

/** The time to a proof, or a dash if there was none. */
export const proofTime = (run) => (isProven(run) ? figure(run.milliseconds) : "–");

/** In milliseconds. A run without a proof counts as the whole limit. */
export const countedTime = (run, timeLimit) => (isProven(run) ? run.milliseconds : 1000 * timeLimit);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Says whether a target holds. The run fails if one does not. */
export function verdict(target, holds) {
  console.log(`\n${holds ? "Holds" : "FAILS"}: ${target}.`);
  if (!holds) process.exitCode = 1;
}

/** A target that every row must meet. Those that do not are named. */
export function verdictOnEach(target, rows, holds) {
  const failing = rows.filter((row) => !holds(row)).map(({ name }) => name);
  verdict(failing.length === 0 ? target : `${target}; not so on ${failing.join(", ")}`, failing.length === 0);
}
