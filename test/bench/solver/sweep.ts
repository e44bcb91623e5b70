// Looks for cliffs: solves many divisions of a household's size, each drawn from its seed alone, and lists the slow ones.
import { mkdirSync, writeFileSync } from "node:fs";
import { range } from "../../../server/src/formats/families/drawing";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { Random } from "../../../server/src/auction/random";
import { withRules } from "./cases";
import { drawHousehold, oneOf } from "./households";
import { runJob } from "./job";
import { figure, gapText, median, proofTime, table, verdict, verdictOnEach } from "./table";

const FOLDER = "out/sweep";
const SLOW_MILLISECONDS = 1000;

/** How an agent's value for a goal comes from the value that all share and one drawn for it alone. */
const AGREEMENTS = {
  identical: (shared) => shared,
  keepsakes: (shared, _, random, isKeepsake) => (isKeepsake ? shared * (1.1 + random.fraction()) : shared),
  close: (shared, _, random) => shared * (0.9 + 0.2 * random.fraction()),
  "half shared": (shared, own) => (shared + own) / 2,
  independent: (_, own) => own,
};

const UNITS = {
  points: (random) => random.between(1, 20),
  dollars: (random) => 5 * Math.round(4 * 1000 ** random.fraction()),
};

/** Each takes a problem without rules. */
const RULES = {
  usual: withRules,
  "even counts": (plain) => {
    const share = plain.items.length / plain.agents.length;
    return limited(plain, { least: Math.floor(share), most: Math.ceil(share), items: null });
  },
  minimum: (plain) =>
    limited(plain, {
      least: Math.floor((0.8 * plain.items.length) / plain.agents.length),
      most: Infinity,
      items: null,
    }),
  "one of three": (plain) => limited(plain, { least: 0, most: 1, items: [0, 1, 2] }),
  "shared item": (plain) => ({ ...plain, seats: plain.seats.with(0, { least: 0, most: 2 }) }),
};

function limited(problem, limit) {
  return { ...problem, agents: problem.agents.map((agent) => ({ ...agent, limits: [limit] })) };
}

export function sweep(firstSeed, count, timeLimit) {
  mkdirSync(FOLDER, { recursive: true });
  const title = `Households over 1 s, of ${count} from seed ${firstSeed}; each is saved as ${FOLDER}/SEED.ppc`;
  const print = table(title, ["Seed", "size", "values", "unit", "cubes", "rules", "ms", "gap"]);
  const rows = range(count).map((turn) => {
    const seed = firstSeed + turn;
    const { problem, size, agreement, unit, cubes, rules } = household(seed);
    const run = runJob(problem, { timeLimit });
    const isQuick = run.status === "optimal" && run.milliseconds <= SLOW_MILLISECONDS;
    if (!isQuick) {
      writeFileSync(`${FOLDER}/${seed}.ppc`, goalBaseText(problem));
      print(seed, size, agreement, unit, cubes, rules ?? "none", proofTime(run), gapText(run.gap));
    }
    return { ...run, name: seed, agreement, unit, isQuick };
  });

  const summary = table("Households by kind", ["Values", "cases", "median ms", "within 1 s", `within ${timeLimit} s`]);
  const summarise = (label, own) => {
    if (own.length === 0) return;
    const counts = [({ isQuick }) => isQuick, ({ status }) => status === "optimal"].map((is) => own.filter(is).length);
    summary(label, own.length, figure(median(own.map(({ milliseconds }) => milliseconds))), ...counts);
  };
  for (const unit of Object.keys(UNITS)) {
    for (const agreement of Object.keys(AGREEMENTS)) {
      summarise(
        `${agreement}, ${unit}`,
        rows.filter((row) => row.agreement === agreement && row.unit === unit),
      );
    }
  }
  summarise("all", rows);
  const quick = rows.filter(({ isQuick }) => isQuick).length / count;
  verdict(`95% are proven within 1 s (${(100 * quick).toFixed(1)}%)`, quick >= 0.95);
  verdictOnEach(`all are proven within ${timeLimit} s`, rows, ({ status, isValid }) => status === "optimal" && isValid);
}

function household(seed) {
  const random = new Random(seed);
  const [agents, items, cubes] = [random.between(2, 8), random.between(10, 100), random.between(0, 5)];
  const [agreement, unit, isRuled] = [oneOf(random, AGREEMENTS), oneOf(random, UNITS), random.fraction() < 0.5];
  const plain = drawHousehold(random, {
    agents,
    items,
    cubes,
    largestCube: 4,
    unit: UNITS[unit],
    agreement: AGREEMENTS[agreement],
  });
  const rules = isRuled ? oneOf(random, RULES) : undefined;
  return { problem: RULES[rules]?.(plain) ?? plain, size: `${agents}×${items}`, agreement, unit, cubes, rules };
}
