// The peer: native CBC on the model that `ppcubes export --format lp` writes. Only CBC itself is timed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { exportLp } from "../../../server/src/formats/lp/export";
import { allocationFrom } from "../../support/milp";
import { judged } from "./job";

const [MODEL, ANSWER] = ["out/cbc/model.lp", "out/cbc/answer.txt"];
/** CBC looks at its clock only between steps, and one step may take minutes. */
const GRACE_SECONDS = 2;

export function runCbc(problem, seconds, threads) {
  mkdirSync("out/cbc", { recursive: true });
  rmSync(ANSWER, { force: true });
  writeFileSync(MODEL, exportLp(problem));
  const settings = `timeMode elapsed sec ${seconds} ratio 0 allow 1e-9 increment 1e-9 threads ${threads}`;
  const start = performance.now();
  const { error } = spawnSync("cbc", [MODEL, ...settings.split(" "), "solve", "solution", ANSWER], {
    stdio: "ignore",
    timeout: Math.ceil(1000 * (seconds + GRACE_SECONDS)),
    killSignal: "SIGKILL",
  });
  const milliseconds = performance.now() - start;
  if (error?.code === "ENOENT") throw new Error("The race needs `cbc` on the PATH; on Debian it is in coinor-cbc.");
  if (!error && !existsSync(ANSWER)) throw new Error(`CBC gave no answer to ${MODEL}.`);

  const answer = error ? "" : readFileSync(ANSWER, "utf8");
  const values = new Map([...answer.matchAll(/ (gets_\S+) +(\S+)/g)].map(([, name, value]) => [name, Number(value)]));
  const status = answer.startsWith("Optimal") ? "optimal" : "time-limit";
  return judged(problem, { status, milliseconds, allocation: allocationFrom(problem, (name) => values.get(name)) });
}
