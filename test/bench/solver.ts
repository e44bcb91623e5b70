// `npm run bench -- [FOLDER...] [OPTION...]`: see docs/benchmarks.md, or `--help`.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { FAMILIES } from "../../server/src/formats/generate";
import { TECHNIQUES } from "../../server/src/solver/request";
import { ablation } from "./solver/ablation";
import { folderCases, generatedCases, SIZES } from "./solver/cases";
import { released, startUp } from "./solver/commands";
import { envyFree } from "./solver/envy-free";
import { household, tangledCases, tangledHousehold } from "./solver/households";
import { answerJob } from "./solver/job";
import { mixture } from "./solver/mixtures";
import { plot } from "./solver/plot";
import { race } from "./solver/race";
import { early, rules, stops, threads, top } from "./solver/sections";
import { sweep } from "./solver/sweep";

const HELP = `npm run bench -- [FOLDER...] [OPTION...]

  FOLDER               adds its .ppc files to the cases
  --only SECTION,...   race, sweep, tangles, mixtures, top, start-up, released, ablation, early, stops, threads, rules,
                       envy-free
  --limit SECONDS      for each solve; 10, but 60 in top and 3 in ablation
  --sizes SIZE,...     of the generated cases: ${SIZES.join(", ")}, or none
  --families NAME,...  of the generated cases
  --seed N             of the generated cases, 1 by default; where cases are drawn at random the first, fresh by default
  --count N            cases in sweep, tangles and mixtures (200), in envy-free (100) and for each technique in ablation (4),
                       runs in start-up (21)
  --techniques NAME,.. to switch off in ablation
  --threads N          for CBC in race (2)
  --plot FILE          draws race as SVG
  --against CLI.JS     the other build in released, which is left out without it`;

const text = { type: "string" } as const;
const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    ...{ only: text, limit: text, sizes: text, families: text, seed: text, count: text, threads: text },
    ...{ techniques: text, plot: text, against: text, help: { type: "boolean" }, job: { type: "boolean" } },
  },
});

if (options.job) await answerJob();
else if (options.help) console.log(HELP);
else runSections();

function runSections() {
  const seconds = number("limit", 10);
  const choice = { families: list("families", FAMILIES), seed: number("seed", 1) };
  const freshSeed = number("seed", Date.now() % 1e9);
  const sizes = options.sizes === "none" ? [] : list("sizes", SIZES);
  const cases = [...sizes.flatMap((size) => generatedCases(size, choice)), ...folders.flatMap(folderCases)];
  const sections = {
    race() {
      const rows = race(cases, seconds, number("threads", 2));
      if (options.plot) writeFileSync(options.plot, plot(rows, seconds));
    },
    sweep: () => sweep("Households", household, freshSeed, number("count", 200), seconds),
    tangles: () => sweep("Tangles", tangledHousehold, freshSeed, number("count", 200), seconds),
    mixtures: () => sweep("Mixtures", mixture, freshSeed, number("count", 200), seconds),
    top: () => top([...generatedCases("top", choice), ...folders.flatMap(folderCases)], number("limit", 60)),
    "start-up": () => startUp(number("count", 21)),
    released() {
      if (options.against) released(cases, options.against, seconds);
      else if (options.only) throw new Error("released needs --against, with the path of another build's cli.js.");
    },
    ablation() {
      const all = [...cases, ...tangledCases(choice.seed)];
      ablation(all, list("techniques", TECHNIQUES), number("count", 4), number("limit", 3));
    },
    early: () => early(cases, seconds),
    stops: () => stops(choice),
    threads,
    rules: () => rules(choice, seconds),
    "envy-free": () => envyFree(freshSeed, number("count", 100), seconds),
  };
  for (const name of list("only", Object.keys(sections))) sections[name]();
}

function number(option, otherwise) {
  const value = Number(options[option] ?? otherwise);
  if (!(value > 0)) throw new Error(`--${option} takes a positive number.`);
  return value;
}

function list(option, all) {
  const chosen = options[option]?.split(",") ?? all;
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}". Choose from ${all.join(", ")}.`);
  return chosen;
}
