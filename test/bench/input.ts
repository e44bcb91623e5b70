// `npm run bench:input`: how long a large import takes, and how quickly and in how much memory bad input is refused.
import { BAD_INPUTS, matrixCsv } from "../support/bad-inputs";
import { Scratch } from "../support/cli";
import { workbook } from "../support/workbook";

const RUNS = 3;
const MOST_REFUSAL_SECONDS = 2;
const scratch = new Scratch();

/** The run with the median time. */
function measure(command: string, file: string) {
  const runs = Array.from({ length: RUNS }, () => scratch.measure([command, file], ["--max-old-space-size=512"]));
  return runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

const baseline = measure("check", scratch.write("one-goal.ppc", "agent 1: a : 1\n"));

function report(name: string, { seconds, megabytes }: typeof baseline, fault: string | false) {
  const figures = [seconds.toFixed(2), (seconds / baseline.seconds).toFixed(1), megabytes.toFixed(0)];
  console.log(`| ${name} | ${figures.join(" | ")} | ${fault || "ok"} |`);
  if (fault) process.exitCode = 1;
}

console.log(`Whole commands under a 512 MB heap, the median of ${RUNS} runs.\n`);
console.log("| Command | Seconds | Times the first | Peak MB | Outcome |\n|---|--:|--:|--:|---|");
report("check one-goal.ppc", baseline, baseline.status !== 0 && "failed");

const csv = matrixCsv(600, 600);
const rows = csv.split("\n").map((line) => line.split(",").map((cell) => Number(cell) || cell));
for (const file of [scratch.write("600-by-600.csv", csv), scratch.write("600-by-600.xlsx", workbook([{ rows }]))]) {
  const run = measure("import", file);
  report(`import ${file}`, run, (run.status !== 0 || run.stdout.split(" : ").length !== 600 * 600 + 1) && "failed");
}

for (const [name, content, refusal] of BAD_INPUTS) {
  const run = measure("check", scratch.write(name, content()));
  const isRefused = run.status === 1 && refusal.test(run.stdout);
  report(`check ${name}`, run, isRefused ? run.seconds > MOST_REFUSAL_SECONDS && "too slow" : "not refused");
}
scratch.remove();
