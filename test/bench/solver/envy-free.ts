// Times `solve --envy-free`, in a fresh process, on divisions of up to 5 agents and 35 items whose values differ.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { Random } from "../../../server/src/auction/random";
import { range } from "../../../server/src/formats/families/drawing";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { withRules } from "./cases";
import { drawHousehold, oneOf } from "./households";
import { figure, gapText, median, table, verdictOnEach } from "./table";

const FOLDER = "out/envy-free";
const SLOW_MILLISECONDS = 1000;
const MOST = { agents: 5, items: 35, cubes: 3 };

/** An agent's value for a goal, from the appraisal that all share and one drawn for it alone. */
const AGREEMENTS = {
  "within 10%": (shared, _, random) => shared * (0.9 + 0.2 * random.fraction()),
  "within 50%": (shared, _, random) => shared * (0.5 + random.fraction()),
  "half shared": (shared, own) => (shared + own) / 2,
  independent: (_, own) => own,
  keepsakes: (shared, _, random, isKeepsake) => (isKeepsake ? shared * (1.1 + random.fraction()) : shared),
};

const UNITS = {
  points: (random) => random.between(1, 100),
  dollars: (random) => 5 * Math.round(4 * 1000 ** random.fraction()),
};

export function envyFree(firstSeed, count, timeLimit) {
  mkdirSync(FOLDER, { recursive: true });
  const title = `Envy-free searches over 1 s, of ${count} from seed ${firstSeed}; each is saved as ${FOLDER}/SEED.ppc`;
  const print = table(title, ["Seed", "size", "values", "unit", "cubes", "rules", "outcome", "ms", "gap"]);
  const rows = range(count).map((turn) => {
    const seed = firstSeed + turn;
    const { problem, size, agreement, unit, cubes, isRuled } = division(seed);
    const text = goalBaseText(problem);
    const { status, gap, milliseconds } = search(text, timeLimit);
    const isSettled = (status === "optimal" || status === "infeasible") && milliseconds <= 1000 * timeLimit;
    if (!isSettled || milliseconds > SLOW_MILLISECONDS) {
      writeFileSync(`${FOLDER}/${seed}.ppc`, text);
      print(seed, size, agreement, unit, cubes, isRuled ? "yes" : "no", status, figure(milliseconds), gapText(gap));
    }
    return { name: seed, agreement, status, milliseconds, isSettled };
  });

  const headings = ["Values", "cases", "none exists", "median ms", "most ms", `settled within ${timeLimit} s`];
  const summary = table("Envy-free searches by kind", headings);
  for (const label of [...Object.keys(AGREEMENTS), "all"]) {
    const own = rows.filter(({ agreement }) => label === "all" || agreement === label);
    if (own.length === 0) continue;
    const times = own.map(({ milliseconds }) => milliseconds);
    const [none, settled] = [({ status }) => status === "infeasible", ({ isSettled }) => isSettled].map(
      (holds) => own.filter(holds).length,
    );
    summary(label, own.length, none, figure(median(times)), figure(Math.max(...times)), settled);
  }
  verdictOnEach(`the best, or that there is none, is proven within ${timeLimit} s`, rows, (row) => row.isSettled);
}

function search(text, timeLimit) {
  const flags = ["--envy-free", "--json", "--time-limit", String(timeLimit)];
  const start = performance.now();
  const run = spawnSync(process.execPath, ["dist/cli.js", "solve", "-", ...flags], { input: text, encoding: "utf8" });
  return { ...JSON.parse(run.stdout), milliseconds: performance.now() - start };
}

/** Every other one has the largest size. */
function division(seed) {
  const random = new Random(seed);
  const [agents, items] =
    seed % 2 ? [MOST.agents, MOST.items] : [random.between(2, MOST.agents), random.between(8, MOST.items)];
  const [agreement, unit] = [oneOf(random, AGREEMENTS), oneOf(random, UNITS)];
  const [cubes, isRuled] = [random.fraction() < 0.5 ? 0 : random.between(1, MOST.cubes), random.fraction() < 0.25];
  const plain = drawHousehold(random, {
    agents,
    items,
    cubes,
    largestCube: 3,
    unit: UNITS[unit],
    agreement: AGREEMENTS[agreement],
  });
  return { problem: isRuled ? withRules(plain) : plain, size: `${agents}×${items}`, agreement, unit, cubes, isRuled };
}
