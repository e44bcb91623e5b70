// The questions that follow a result, as any editor meets them.
import { expect, test } from "vitest";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { eventually, startServer, URI } from "./harness/server";
import { HARD } from "./harness/texts";

/** The optimum, 12 × 4, leaves Bo envious. Nobody is at 7 × 6. */
const ENVY = "agent Ann: piano : 7, clock : 5, rug : 1\nagent Bo: piano : 3, clock : 2, rug : 4\n";
const TWINS = "agent Ann: house : 100, pen : 1\nagent Bo: house : 100, pen : 1\n";
const CLOCK = { kind: "what-if", rules: ["give Bo: clock"] };

async function solved(text, setUp = {}) {
  const server = await startServer({ answers: { "workspace/applyEdit": () => ({ applied: true }) }, ...setUp });
  server.open(text);
  await server.solve();
  const explain = (question) => server.command("explainAnswer", URI, question);
  const shown = async () => JSON.parse(await server.command("renderResult", URI, "json"));
  return { server, explain, shown };
}

test("each question gives the command line's JSON, and leaves the result alone", async () => {
  const { server, shown } = await solved(ENVY);
  const before = await shown();
  const ask = (question) => server.command("answerQuestion", URI, question);
  const change = { before, after: { nashWelfare: "42" }, moves: [{ item: "clock", from: "Ann", to: "Bo" }] };
  expect(await ask(CLOCK)).toMatchObject(change);
  expect(await ask({ kind: "envy-free" })).toMatchObject(change);
  expect(await ask({ kind: "ties" })).toMatchObject({ unique: true });
  expect(await ask({ kind: "lottery", seed: 3 })).toMatchObject({ nashWelfare: "48", seed: 3 });
  expect(await shown()).toEqual(before);
  await expect(ask({ kind: "why" })).rejects.toThrow(/"what-if", "ties"/);
  await expect(ask({ ...CLOCK, rules: ["give Cy: rug"] })).rejects.toMatchObject({ code: ERROR_CODES.refused });
});

test("an unmet goal has a code action, whose message offers to make it a rule", async () => {
  const answers = {
    "window/showMessageRequest": ({ actions }) => actions[0],
    "workspace/applyEdit": () => ({ applied: true }),
  };
  const { server } = await solved(ENVY, { answers });
  const actionsAt = async (line) => {
    const start = { line, character: 23 };
    const all = await server.ask("codeAction", URI, { range: { start, end: start }, context: { diagnostics: [] } });
    return all.filter(({ title }) => title.startsWith("What"));
  };
  expect(await actionsAt(0)).toEqual([]);
  const [{ title, ...command }] = await actionsAt(1);
  expect(title).toBe("What would it take for Bo to get clock?");
  await server.connection.sendRequest("workspace/executeCommand", command);
  await eventually(() => JSON.stringify(server.sent("workspace/applyEdit"))).toContain("give Bo: clock");
  expect(server.sent("window/showMessageRequest")[0].message).toContain("clock from Ann to Bo");
});

test("an unmet goal's hover has a link, for a client that can follow it", async () => {
  const [own, other] = await Promise.all([solved(ENVY, { options: { editorCommands: true } }), solved(ENVY)]);
  expect(await own.server.hover(1, 23)).toContain("[What would it take?](command:ppcubes.whatIf?");
  expect(await other.server.hover(1, 23)).not.toContain("What would it take?");
});

test("an option can be exported, until its result goes", async () => {
  const { server, explain } = await solved(ENVY);
  const [{ id }] = (await explain(CLOCK)).options;
  const report = () => server.command("exportDocument", URI, "html", { option: id });
  expect(await report()).toContain("Bo must get clock.");
  expect(await server.command("exportDocument", URI, "csv", { option: id })).toContain("Bo,clock,");
  expect(await server.command("exportDocument", URI, "csv")).toContain("Ann,clock,");
  server.edit(ENVY.replace("7", "8"));
  await expect(report()).rejects.toThrow("earlier result");
  await expect(server.command("adoptOption", URI, id)).rejects.toThrow("earlier result");
});

test("only an allocation that was drawn names a seed", async () => {
  const { server, explain, shown } = await solved(TWINS);
  const adopt = async (question) => {
    await server.command("adoptOption", URI, (await explain(question)).options[0].id);
    return shown();
  };
  const drawn = await adopt({ kind: "lottery", seed: 7 });
  const picked = await adopt({ kind: "ties" });
  expect([drawn.seed, picked.seed]).toEqual([7, undefined]);
  expect(picked.agents[0].items).toEqual(drawn.agents[1].items);
});

test.each([
  { kind: "what-if", rules: ["limit *: 6"] },
  { kind: "ties" },
  { kind: "lottery", seed: 1 },
  { kind: "envy-free" },
])(
  "a long search for $kind shows progress, blocks nothing, can be cancelled, and is withdrawn by an edit",
  async (question) => {
    const capabilities = { window: { workDoneProgress: true } };
    const server = await startServer({ capabilities, options: { timeLimit: 0, solveOnEdit: false } });
    server.open(HARD);
    await server.solve({ timeLimit: 0.2 });
    const begun = () => server.sent("$/progress").filter(({ value }) => value.kind === "begin");
    const start = async () => {
      const count = begun().length;
      const answer = server.command("explainAnswer", URI, question);
      await eventually(() => begun().length).toBe(count + 1);
      return { answer };
    };

    const first = await start();
    expect(await server.hover(0, 6)).toMatch(/utility/i);
    server.notify("window/workDoneProgress/cancel", { token: begun().at(-1).token });
    const { isSettled, tone, headline } = await first.answer;
    // How far the solve got in its time decides whether its result leaves any envy.
    expect([isSettled, tone]).toEqual([false, headline.startsWith("Nobody envies anybody as") ? "good" : "caution"]);

    const second = await start();
    server.edit(`${HARD}limit *: 9\n`);
    await expect(second.answer).rejects.toMatchObject({ code: ERROR_CODES.withdrawn });
  },
);

test("says so when the price of no envy is that people go without", async () => {
  const { explain } = await solved(
    "agent A: a : 2, b : 1\nagent B: a : 2, b : 1\nagent C: c : 1\nseats *: 1\nlimit *: 1\n",
  );
  const { tone, headline } = await explain({ kind: "envy-free" });
  expect([tone, headline]).toEqual(["caution", expect.stringContaining("only by leaving 2 more agents")]);
  const rivals = await solved("agent A: a : 1\nagent B: a : 1\nseats a: 1\n");
  expect(await rivals.explain({ kind: "envy-free" })).toMatchObject({ tone: "bad", options: [] });
});
