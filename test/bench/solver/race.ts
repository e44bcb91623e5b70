// Races the solver against CBC on the exported MILP, and checks that their answers agree.
import { hasMinimums, hasSeats } from "../../../server/src/auction/rules";
import { compareWelfare } from "../../../server/src/auction/welfare";
import { runCbc } from "./cbc";
import { runJob } from "./job";
import { countedTime, figure, gapText, geometricMean, isProven, proofTime, table, verdictOnEach } from "./table";

/** The exported MILP draws the logarithm, and CBC solves it, to within about this. */
const MILP_ERROR = 1e-5;
/** Below this, nobody notices who won. */
const NOTICEABLE_MILLISECONDS = 250;

export function race(cases, timeLimit, threads) {
  const headings = ["Case", "auto ms", "nodes", "gap", "MB", "textbook ms", "CBC ms", "CBC ÷ auto"];
  const print = table("Time to a proof", headings);
  const counted = (run) => countedTime(run, timeLimit);
  const rows = cases.map((each) => {
    const problem = each.problem();
    const auto = runJob(problem, { timeLimit });
    // On larger cases the textbook search only fills its frontier.
    const suitsTextbook = each.group === "small" && !hasSeats(problem) && !hasMinimums(problem);
    const textbook = suitsTextbook ? runJob(problem, { algorithm: "textbook", timeLimit }) : undefined;
    const cbc = runCbc(problem, timeLimit, threads);
    const ratio = counted(cbc) / counted(auto);
    const ratioText =
      isProven(auto) || isProven(cbc) ? `${!isProven(cbc) ? "> " : !isProven(auto) ? "< " : ""}${figure(ratio)}` : "–";
    print(
      each.name,
      ...[proofTime(auto), auto.stats.nodes.toLocaleString("en-US"), gapText(auto.gap), figure(auto.megabytes)],
      ...[textbook ? proofTime(textbook) : "", proofTime(cbc), ratioText],
    );
    return { ...each, auto, textbook, cbc, ratio };
  });

  const summary = table(`Geometric means, with no proof counted as ${timeLimit} s`, [
    "Cases",
    "auto ms",
    "CBC ÷ auto",
    "proven by auto",
    "by CBC",
  ]);
  const groups = [...new Set(rows.map(({ group }) => group))].map((group) => [
    group,
    rows.filter((row) => row.group === group),
  ]);
  for (const [group, own] of groups.length > 1 ? [...groups, ["all", rows]] : groups) {
    summary(
      group,
      figure(geometricMean(own.map(({ auto }) => counted(auto)))),
      figure(geometricMean(own.map(({ ratio }) => ratio))),
      ...["auto", "cbc"].map((solver) => `${own.filter((row) => isProven(row[solver])).length} of ${own.length}`),
    );
  }
  verdictOnEach("every proven optimum obeys the rules, and no solver beats one", rows, agree);
  verdictOnEach(
    `CBC wins no case that takes over ${NOTICEABLE_MILLISECONDS} ms`,
    rows,
    ({ auto, ratio }) => ratio >= 1 || counted(auto) <= NOTICEABLE_MILLISECONDS,
  );
  verdictOnEach("under 1 GB", rows, ({ auto, textbook }) => Math.max(auto.megabytes, textbook?.megabytes ?? 0) < 1024);
  return rows;
}

function agree({ auto, textbook, cbc }) {
  const beats = (other, proven, slack) =>
    other?.isValid &&
    compareWelfare(other.welfare, proven.welfare) > 0 &&
    (slack === 0 || other.welfare.served > proven.welfare.served || other.mean > proven.mean * (1 + slack));
  const stands = (run, slack) =>
    !isProven(run) || (run.isValid && ![auto, textbook, cbc].some((other) => beats(other, run, slack)));
  return stands(auto, auto.gap) && stands(textbook, 0) && stands(cbc, MILP_ERROR);
}
