// Looks for cliffs: solves many divisions of a household's size, each drawn from its seed alone, and lists the slow ones.
import { mkdirSync, writeFileSync } from "node:fs";
import { whole } from "../../../server/src/auction/decimal";
import { NO_RULES } from "../../../server/src/auction/problem";
import { distinct, range } from "../../../server/src/formats/families/drawing";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { Random } from "../../../server/src/auction/random";
import { withRules } from "./cases";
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

export function household(seed) {
  const random = new Random(seed);
  const oneOf = (choices) => Object.keys(choices)[random.between(0, Object.keys(choices).length - 1)];
  const [agents, items, cubes] = [random.between(2, 8), random.between(10, 100), random.between(0, 5)];
  const [agreement, unit, isRuled] = [oneOf(AGREEMENTS), oneOf(UNITS), random.fraction() < 0.5];
  const value = () => UNITS[unit](random);
  const sets = range(cubes).map(() => random.subset(random.between(2, 4), items));
  const shared = distinct([...range(items).map((item) => [item]), ...sets].map((cube) => ({ cube, weight: value() })));
  const goals = () => {
    const keepsakes = random.subset(3, items);
    return shared.map(({ cube, weight }, goal) => {
      const own = AGREEMENTS[agreement](weight, value(), random, keepsakes.includes(goal));
      return { cube, weight: whole(Math.round(own)) };
    });
  };
  const plain = {
    items: range(items).map((item) => `p${item + 1}`),
    seats: range(items).map(() => null),
    agents: range(agents).map((agent) => ({ name: String(agent + 1), ...NO_RULES, goals: goals() })),
  };
  const rules = isRuled ? oneOf(RULES) : undefined;
  return { problem: RULES[rules]?.(plain) ?? plain, size: `${agents}×${items}`, agreement, unit, cubes, rules };
}
