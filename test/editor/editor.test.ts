// The packaged extension in a real workbench. An editor takes long to start, so all topics share one from here.
// Its workspace is untrusted: everything below is shown to work in Restricted Mode.
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFailed, test } from "vitest";
import { answerTests } from "./answers";
import { authoringTests } from "./authoring";
import { documentTests } from "./documents";
import { failureTests } from "./failures";
import { followingTests } from "./following";
import { openEditor } from "./harness/editor";
import { hostileNameTests } from "./hostile-names";
import { resultViewTests } from "./result-view";
import { solvingTests } from "./solving";
import { tableTests } from "./tables";
import { treeViewTests } from "./tree-view";

let editor;

beforeAll(async () => {
  editor = await openEditor({ restricted: true });
});
afterAll(() => editor?.close());

beforeEach(async (context) => {
  onTestFailed(() => editor.screenshot(`out/editor/${context.task.name.replace(/\W+/g, "-")}.png`));
  await editor.reset();
  Object.assign(context, { editor });
});

test("solves an example in Restricted Mode", async () => {
  const document = await editor.open("thesis-6.1.2.ppc");
  await editor.run("PPCubes: Solve Nash WDP");
  await document.lens("128").waitFor();
  expect(await editor.page.locator(".statusbar").innerText()).toContain("Restricted Mode");
});

describe("solving", solvingTests);
describe("authoring", authoringTests);
describe("the result view", resultViewTests);
describe("further questions", answerTests);
describe("the search tree", treeViewTests);
describe("documents in and out", documentTests);
describe("the preview of a table", tableTests);
describe("names that hold markup", hostileNameTests);
describe("following a document", followingTests);
describe("failures", failureTests);
