// Times both algorithms and the exported MILP on every case, and checks that their answers agree.
import { compareWelfare } from "../../../server/src/auction/welfare";
import { runJob } from "./job";
import { figure, gapText, geometricMean, table, verdict } from "./table";

export const SOLVERS = ["auto", "textbook", "highs"];

/** The exported MILP draws the logarithm to within about this. */
const MILP_ERROR = 1e-5;

export function race(cases, seconds) {
  const print = table("Time to a proof", [
    "Case",
    "auto ms",
    "nodes",
    "gap",
    "MB",
    "textbook ms",
    "nodes",
    "MB",
    "HiGHS ms",
    "MB",
    "HiGHS ÷ auto",
  ]);
  const rows = cases.map((each) => {
    const problem = each.problem();
    const [auto, textbook, highs] = SOLVERS.map((solver) => runJob(problem, { solver, seconds }));
    const time = ({ status, milliseconds }) =>
      status === "optimal" ? figure(milliseconds) : status === "memory-limit" ? "full" : "–";
    const ratio = Math.min(highs.milliseconds, 1000 * seconds) / auto.milliseconds;
    print(
      each.name,
      ...[time(auto), auto.nodes.toLocaleString("en-US"), gapText(auto.gap), figure(auto.megabytes)],
      ...[time(textbook), textbook.nodes.toLocaleString("en-US"), figure(textbook.megabytes)],
      ...[time(highs), figure(highs.megabytes), `${highs.status === "optimal" ? "" : "> "}${figure(ratio)}`],
    );
    return { ...each, auto, textbook, highs, ratio };
  });

  const summary = table("Geometric means", [
    "Cases",
    "auto ms",
    "HiGHS ÷ auto",
    "proven by auto",
    "by textbook",
    "by HiGHS",
  ]);
  for (const group of new Set(rows.map((row) => row.group))) {
    const own = rows.filter((row) => row.group === group);
    const proven = SOLVERS.map(
      (solver) => `${own.filter((row) => row[solver].status === "optimal").length} of ${own.length}`,
    );
    summary(
      group,
      figure(geometricMean(own.map(({ auto }) => auto.milliseconds))),
      figure(geometricMean(own.map(({ ratio }) => ratio))),
      ...proven,
    );
  }
  const disputed = rows.filter((row) => !agree(row)).map(({ name }) => name);
  verdict(
    `no solver beats another's proven optimum${disputed.map((name) => `; not so on ${name}`).join("")}`,
    disputed.length === 0,
  );
  verdict(
    "both algorithms stay under 1 GB",
    rows.every(({ auto, textbook }) => Math.max(auto.megabytes, textbook.megabytes) < 1024),
  );
  return rows;
}

function agree({ auto, textbook, highs }) {
  const isBeaten = (proven, slack) =>
    proven.status === "optimal" &&
    [auto, textbook, highs].some(
      (other) =>
        compareWelfare(other.welfare, proven.welfare) > 0 &&
        (slack === 0 || other.welfare.served > proven.welfare.served || other.mean > proven.mean * (1 + slack)),
    );
  return !isBeaten(auto, auto.gap) && !isBeaten(textbook, 0) && !isBeaten(highs, MILP_ERROR);
}
