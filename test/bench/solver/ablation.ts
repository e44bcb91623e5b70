// What each of the solver's techniques is worth: the time without it, on cases where it is called.
import { compareWelfare } from "../../../server/src/auction/welfare";
import { runJob } from "./job";
import { countedTime, figure, geometricMean, isProven, table, verdictOnEach } from "./table";

/** Each technique is switched off on up to `count` cases: in turn, those where it wins most and works most. */
export function ablation(cases, techniques, count, timeLimit) {
  const solve = (problem, without) => runJob(problem, { direct: true, timeLimit, without });
  const baselines = cases
    .map(({ name, problem }) => ({ name, problem, run: solve(problem(), []) }))
    .filter(({ run }) => isProven(run));
  const title = `Each technique switched off, among ${baselines.length} cases proven in ${timeLimit} s`;
  const headings = ["cases", "calls", "work", "wins", "time without ÷ with", "proofs lost", "most missed on"];
  const print = table(title, ["Technique", ...headings]);
  const rows = techniques.flatMap((technique) => {
    const called = baselines.flatMap((each) =>
      each.run.techniques[technique] ? { ...each, ...each.run.techniques[technique] } : [],
    );
    const [byWins, byWork] = ["wins", "work"].map((measure) => called.toSorted((a, b) => b[measure] - a[measure]));
    const trials = [...new Set(byWins.flatMap((each, rank) => [each, byWork[rank]]))].slice(0, count).map((each) => {
      // Both are timed back to back, since a shared machine's speed drifts within minutes.
      const [again, without] = [[], [technique]].map((off) => solve(each.problem(), off));
      return { ...each, without, ratio: countedTime(without, timeLimit) / countedTime(again, timeLimit) };
    });
    if (trials.length === 0) {
      print(technique, 0, ...Array(headings.length - 1).fill(""));
      return [];
    }
    const total = (measure) => trials.reduce((sum, trial) => sum + trial[measure], 0).toLocaleString("en-US");
    const worst = trials.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    print(
      technique,
      `${trials.length} of ${called.length}`,
      ...["calls", "work", "wins"].map(total),
      geometricMean(trials.map(({ ratio }) => ratio)).toFixed(2),
      trials.filter(({ without }) => !isProven(without)).length,
      `${worst.name}, ×${figure(worst.ratio)}`,
    );
    return trials.map((trial) => ({ ...trial, name: `${trial.name} without ${technique}` }));
  });
  verdictOnEach(
    "no switch changes an optimum",
    rows.filter(({ run, without }) => isProven(without) && run.gap === 0 && without.gap === 0),
    ({ run, without }) => compareWelfare(run.welfare, without.welfare) === 0,
  );
}
