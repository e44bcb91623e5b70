// Times whole commands: against Node doing nothing, and against another build.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { bin } from "../../../package.json";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { figure, geometricMean, median, proofTime, table, verdict, verdictOnEach } from "./table";

const EXAMPLE = "examples/thesis-6.2.2.ppc";
const CASE_FILE = "out/released/case.ppc";

export function startUp(runs) {
  const commands = [
    ["-e", "0"],
    [bin.ppcubes, "solve", EXAMPLE],
    [bin.ppcubes, "solve", EXAMPLE, "--json"],
    [bin.ppcubes, "check", EXAMPLE],
  ];
  const time = (args) => {
    const { status, wall } = node(args);
    if (status !== 0) throw new Error(`node ${args.join(" ")} failed.`);
    return wall;
  };
  // Taking turns spreads the machine's moods over all of them.
  const rounds = Array.from({ length: runs }, () => commands.map(time));
  const medians = commands.map((_, command) => median(rounds.map((round) => round[command])));
  const print = table(`Start-up, median of ${runs}`, ["Command", "ms", "÷ Node alone"]);
  commands.forEach((args, at) =>
    print(`\`node ${args.join(" ")}\``, figure(medians[at]), (medians[at] / medians[0]).toFixed(2)),
  );
  verdict("solving an example takes at most twice as long as Node alone", medians[1] <= 2 * medians[0]);
}

/** A case that the other build cannot read is left out. The means are over the cases that both prove. */
export function released(cases, otherCli, timeLimit) {
  if (!existsSync(otherCli)) throw new Error(`There is no ${otherCli}.`);
  mkdirSync("out/released", { recursive: true });
  const solve = (cli) => {
    const { stdout, wall } = node([cli, "solve", CASE_FILE, "--json", "--time-limit", String(timeLimit)]);
    const report = JSON.parse(stdout);
    return report.stats && { ...report, milliseconds: report.stats.milliseconds, wall };
  };
  const headings = ["Case", "search ms", "the other's", "ratio", "command ms", "the other's", "ratio"];
  const print = table("This build against another", headings);
  const rows = cases.flatMap(({ name, problem }) => {
    writeFileSync(CASE_FILE, goalBaseText(problem()));
    const other = solve(otherCli);
    if (!other) return [];
    const own = solve(bin.ppcubes);
    const bothProve = own.status === "optimal" && other.status === "optimal";
    const ratio = (time) => (bothProve ? (own[time] / other[time]).toFixed(2) : "");
    print(
      name,
      proofTime(own),
      proofTime(other),
      ratio("milliseconds"),
      figure(own.wall),
      figure(other.wall),
      ratio("wall"),
    );
    return { name, own, other, bothProve };
  });
  const proven = rows.filter(({ bothProve }) => bothProve);
  for (const [time, label] of [
    ["milliseconds", "search"],
    ["wall", "command"],
  ]) {
    const ratio = geometricMean(proven.map(({ own, other }) => own[time] / other[time]));
    verdict(
      `the ${label} is no slower in geometric mean (${ratio.toFixed(2)}, over ${proven.length} cases)`,
      ratio <= 1,
    );
  }
  verdictOnEach(
    "what the other proves, this one proves",
    rows,
    ({ other, bothProve }) => bothProve || other.status !== "optimal",
  );
  verdictOnEach(
    "proofs without a gap agree on the optimum",
    proven.filter(({ own, other }) => own.gap === 0 && other.gap === 0),
    ({ own, other }) => own.served === other.served && own.servedProduct === other.servedProduct,
  );
}

function node(args) {
  const start = performance.now();
  const run = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  return { ...run, wall: performance.now() - start };
}
