// What a person sees when the solver breaks.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SMALL } from "./goal-bases";

export function failureTests() {
  test("a broken solver shows as a failure, and the next solve works", async ({ editor, onTestFinished }) => {
    const worker = editor.installedFile("dist/worker.js");
    const working = readFileSync(worker);
    const mend = () => writeFileSync(worker, working);
    onTestFinished(mend);
    writeFileSync(worker, 'throw new Error("out of order");');
    await editor.reload();

    const document = await editor.open("failure.ppc", SMALL);
    await editor.run("PPCubes: Show Result");
    await editor.view.locator(".notice.error", { hasText: "out of order" }).waitFor();
    await editor.status.locator(".codicon-error").waitFor();
    expect(await editor.status.innerText()).toMatch(/failed/i);

    mend();
    await editor.view.getByRole("button", { name: "Solve Nash WDP" }).click();
    await document.lens("1,961").waitFor();
    await editor.status.locator(".codicon-pass-filled").waitFor();
  });
}
