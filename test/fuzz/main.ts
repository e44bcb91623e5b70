// npm run fuzz -- [--minutes 5] [--seed N] [--only TEXT]: checks the properties in rounds, each with the next seed.
// They run in a second thread, so that this one can report an input on which they hang.
import { inspect, parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { PROPERTIES } from "./properties";

const HANG_SECONDS = 30;

if (isMainThread) watch();
else await fuzz(workerData);

function watch(): void {
  const { values } = parseArgs({
    options: {
      minutes: { type: "string", default: "5" },
      seed: { type: "string", default: String(Date.now() % 1e9) },
      only: { type: "string", default: "" },
    },
  });
  const options = { minutes: Number(values.minutes), seed: Number(values.seed), only: values.only };
  if (!(options.minutes >= 0) || !Number.isInteger(options.seed)) throw new Error("--minutes and --seed take numbers.");
  const worker = new Worker(new URL(import.meta.url), { workerData: options });
  let current: unknown;
  const watchdog = setTimeout(() => {
    console.error(`No answer within ${HANG_SECONDS} s: ${inspect(current, { depth: null })}`);
    process.exit(1);
  }, HANG_SECONDS * 1000);
  worker.on("message", (message) => {
    current = message;
    watchdog.refresh();
  });
  worker.on("exit", (code) => {
    clearTimeout(watchdog);
    process.exitCode = code;
  });
}

async function fuzz({ minutes, seed: firstSeed, only }): Promise<void> {
  const holding = new Set(PROPERTIES.filter(({ name }) => name.includes(only)));
  const chosen = holding.size;
  if (chosen === 0) throw new Error(`No property has "${only}" in its name.`);
  const deadline = Date.now() + minutes * 60_000;
  let seed = firstSeed;
  let inputs = 0;
  do {
    for (const property of holding) {
      const { name, runs, check } = property;
      const onInput = (input: unknown) => {
        inputs++;
        parentPort.postMessage({ name, seed, input });
      };
      await check({ seed, runs, onInput }).catch((error) => {
        console.error(
          `FAILED: ${name}\nRepeat with --minutes 0 --seed ${seed}\n${error.message}\n${error.cause?.stack}\n`,
        );
        holding.delete(property);
        process.exitCode = 1;
      });
    }
    seed++;
  } while (Date.now() < deadline && holding.size > 0);
  console.log(`${holding.size} of ${chosen} properties held; ${inputs} inputs, seeds ${firstSeed} to ${seed - 1}.`);
}
