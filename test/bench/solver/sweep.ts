// Looks for cliffs: solves many small problems, each drawn from its seed alone, and lists the slow ones.
import { mkdirSync, writeFileSync } from "node:fs";
import { range } from "../../../server/src/formats/families/drawing";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { runJob } from "./job";
import { figure, gapText, median, proofTime, table, verdict, verdictOnEach } from "./table";

const SLOW_MILLISECONDS = 1000;

/** `draw` turns a seed into a problem, its kind, and further details in words. */
export function sweep(name, draw, firstSeed, count, timeLimit) {
  const folder = `out/${name.toLowerCase()}`;
  mkdirSync(folder, { recursive: true });
  const title = `${name} over 1 s, of ${count} from seed ${firstSeed}; each is saved as ${folder}/SEED.ppc`;
  const print = table(title, ["Seed", "size", "kind", "details", "ms", "gap"]);
  const rows = range(count).map((turn) => {
    const seed = firstSeed + turn;
    const { problem, kind, details } = draw(seed);
    const run = runJob(problem, { timeLimit });
    const isProven = run.status === "infeasible" || (run.status === "optimal" && run.isValid);
    const isQuick = isProven && run.milliseconds <= SLOW_MILLISECONDS;
    if (!isQuick) {
      writeFileSync(`${folder}/${seed}.ppc`, goalBaseText(problem));
      print(seed, `${problem.agents.length}×${problem.items.length}`, kind, details, proofTime(run), gapText(run.gap));
    }
    return { name: seed, milliseconds: run.milliseconds, kind, isProven, isQuick };
  });

  const summary = table(`${name} by kind`, ["Kind", "cases", "median ms", "within 1 s", `within ${timeLimit} s`]);
  const summarise = (label, own) => {
    const counts = ["isQuick", "isProven"].map((is) => own.filter((row) => row[is]).length);
    summary(label, own.length, figure(median(own.map(({ milliseconds }) => milliseconds))), ...counts);
  };
  for (const kind of new Set(rows.map((row) => row.kind).sort()))
    summarise(
      kind,
      rows.filter((row) => row.kind === kind),
    );
  summarise("all", rows);
  const quick = rows.filter(({ isQuick }) => isQuick).length / count;
  verdict(`95% are proven within 1 s (${(100 * quick).toFixed(1)}%)`, quick >= 0.95);
  verdictOnEach(`all are proven within ${timeLimit} s`, rows, ({ isProven }) => isProven);
}
