// `npm run bench -- [FOLDER...] [--only SECTION,...] [--limit SECONDS] [--plot FILE]`: see docs/benchmarks.md.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { folderCases, generatedCases, SIZES } from "./solver/cases";
import { answerJob } from "./solver/job";
import { plot } from "./solver/plot";
import { race } from "./solver/race";
import { early, longRun, rules, stops, threads } from "./solver/sections";

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    limit: { type: "string", default: "30" },
    plot: { type: "string" },
    job: { type: "boolean" },
  },
});

if (options.job) await answerJob();
else {
  const cases = [...SIZES.flatMap((size) => generatedCases(size)), ...folders.flatMap(folderCases)];
  const sections = {
    race() {
      const rows = race(cases, Number(options.limit));
      if (options.plot) writeFileSync(options.plot, plot(rows, Number(options.limit)));
    },
    early: () => early(cases),
    stops,
    memory: longRun,
    threads,
    rules,
  };
  const chosen = options.only?.split(",") ?? Object.keys(sections);
  const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`There is no section "${unknown}". Choose from ${Object.keys(sections).join(", ")}.`);
  for (const name of chosen) sections[name]();
}
