// Edits, solves, cancels, closes and reopens in quick succession, hardly ever waiting for an answer.
//
// Each document has three agents with an item of their own, so a result shows their weights as their utilities. No
// weight is used twice, so a result for any other version or document gives itself away.
import { expect, test } from "vitest";
import { generate } from "../../server/src/formats/generate";
import { Random } from "../../server/src/auction/random";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { eventually, startServer } from "./harness/server";
import { textOf } from "./harness/texts";

const SEED = Number(process.env.SEED ?? 6);
const OPERATIONS = 2000;
const DOCUMENTS = 4;
const MEGABYTE = 1024 * 1024;
/** Half of the documents end in this, which the textbook search cannot finish, so their solves are caught running. */
const SLOW_PART = textOf(generate({ family: "sparse", agents: 10, items: 40 }));
const [NOTE_LINE, MISTAKE_LINE] = [3, 4];
const WEIGHT_COLUMN = "agent a: own-a : ".length;
const range = (line, from, to, lastLine = line) => ({
  start: { line, character: from },
  end: { line: lastLine, character: to },
});

class Storm {
  random = new Random(SEED);
  nextWeight = 1;
  /** Each request's check. They are all awaited at the end. */
  checks = [];
  seen = { results: 0, none: 0, optimal: 0, cancelled: 0, refused: 0 };
  documents = Array.from({ length: DOCUMENTS }, (_, index) => ({ uri: `untitled:${index}`, isSlow: index % 2 === 1 }));

  constructor(server) {
    this.server = server;
  }

  async run(operations) {
    const { reweigh, comment, toggleMistake, solve, look, cancel, close } = this;
    const mix = [
      reweigh,
      reweigh,
      comment,
      comment,
      toggleMistake,
      solve,
      solve,
      solve,
      look,
      look,
      look,
      look,
      cancel,
    ];
    for (let done = 0; done < operations; done++) {
      const document = this.documents[this.random.between(0, DOCUMENTS - 1)];
      const operation = this.random.fraction() < 0.03 ? close : mix[this.random.between(0, mix.length - 1)];
      (document.weights ? operation : this.open).call(this, document);
      // However slow the machine, some results must arrive in time to be looked at.
      if (done % 50 === 0 && document.weights && !document.isSlow) {
        await this.solve(document);
        this.look(document);
      }
      const pause = this.random.fraction();
      if (pause < 0.3) await new Promise((resume) => setTimeout(resume, pause < 0.01 ? 200 : 3));
    }
    for (const document of this.documents) this.close(document);
    expect((await Promise.all(this.checks.splice(0))).filter(Boolean)).toEqual([]);
  }

  open(document) {
    const weights = [0, 1, 2].map(() => String(this.nextWeight++));
    const own = ["a", "b", "c"].map((name, agent) => `agent ${name}: own-${name} : ${weights[agent]}\n`).join("");
    Object.assign(document, { weights, hasMistake: false });
    this.server.open(`${own}#\n\n${document.isSlow ? SLOW_PART : ""}`, document.uri);
  }

  close(document) {
    if (document.weights) this.server.close(document.uri);
    document.weights = undefined;
  }

  reweigh(document) {
    const agent = this.random.between(0, 2);
    const old = range(agent, WEIGHT_COLUMN, WEIGHT_COLUMN + document.weights[agent].length);
    document.weights = document.weights.with(agent, String(this.nextWeight++));
    this.server.edit(document.weights[agent], old, document.uri);
  }

  comment({ uri }) {
    this.server.edit("x", range(NOTE_LINE, 1, 1), uri);
  }

  toggleMistake(document) {
    if (!document.hasMistake && this.random.fraction() < 0.7) return this.comment(document);
    document.hasMistake = !document.hasMistake;
    this.server.edit(
      document.hasMistake ? "agent a: &\n" : "\n",
      range(MISTAKE_LINE, 0, 0, MISTAKE_LINE + 1),
      document.uri,
    );
  }

  solve({ uri, weights, hasMistake, isSlow }) {
    const answer = this.server.solve(isSlow ? { algorithm: "textbook", timeLimit: 0 } : {}, uri);
    return this.check(
      answer.catch((error) => error),
      ({ status, agents, code }) => {
        this.seen[status ?? "refused"]++;
        if (hasMistake) expect(code).toBe(ERROR_CODES.documentHasErrors);
        else
          this.expectOwn(
            agents.map(({ utility }) => utility),
            weights,
            status === "optimal",
          );
      },
    );
  }

  cancel({ uri }) {
    this.check(this.server.command("cancelSolve", uri), (answer) => expect(answer).toBeNull());
  }

  /** The server takes messages in order, so each answer must fit the text as it is now. */
  look({ uri, weights, hasMistake }) {
    const { server } = this;
    const expectShown = (utilities) => {
      this.seen[utilities.length > 0 ? "results" : "none"]++;
      if (hasMistake) expect(utilities).toEqual([]);
      this.expectOwn(utilities, weights, false);
    };
    const figures = (text, pattern) => [...text.matchAll(pattern)].map(([, figure]) => figure ?? "0");
    this.check(server.hints(uri, range(0, 0, 0, NOTE_LINE)), (hints) =>
      expectShown(figures(hints.join("\n"), /utility ([\d,]+)|not served/g)),
    );
    this.check(server.hover(0, 6, uri), (hover) => expectShown(figures(hover, /Utility \*\*([\d,]+)/g)));
    this.check(server.command("explainResult", uri), (explanation) =>
      expectShown(explanation?.agents.map(({ utility }) => utility.text) ?? []),
    );
  }

  /** A solve that was stopped at once may not have given an agent its item yet. */
  expectOwn(utilities, weights, isOptimal) {
    utilities.slice(0, weights.length).forEach((utility, agent) => {
      if (isOptimal || utility !== "0") expect(utility.replaceAll(",", "")).toBe(weights[agent]);
    });
  }

  check(answer, expectation) {
    this.checks.push(answer.then((value) => void expectation(value)).catch((error) => error));
    return this.checks.at(-1);
  }
}

test("a storm leaves every request answered, no stale result, and no thread or memory behind", async () => {
  const server = await startServer();
  const storm = new Storm(server);
  const atRest = async () => {
    await eventually(async () => (await server.probe()).threads).toBe(0);
    return server.probe();
  };
  // A first squall loads and compiles the code, which is no leak.
  await storm.run(OPERATIONS / 10);
  const before = await atRest();
  await storm.run(OPERATIONS);
  const after = await atRest();

  for (const [outcome, count] of Object.entries(storm.seen)) expect(count, outcome).toBeGreaterThan(5);
  for (const { uri } of storm.documents) expect(server.state(uri).state).toBe("unsolved");
  expect(after.heap - before.heap).toBeLessThan(3 * MEGABYTE);
  // The allocator keeps some of what ended threads gave back, but dozens of threads come and go.
  expect(after.rss - before.rss).toBeLessThan(150 * MEGABYTE);
  expect(server.sent("window/showMessage")).toEqual([]);
});
