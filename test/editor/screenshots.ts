// npm run screenshots: retakes docs/images/. With --all, also draws both views in every theme into out/screenshots/.
import { generated } from "./goal-bases";
import { openEditor, THEMES } from "./harness/editor";

const WINDOW = { width: 1440, height: 820 };
const UNCLUTTERED = {
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.occurrencesHighlight": "off",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
};

const editor = await openEditor({ ...WINDOW, scale: 1.5, settings: UNCLUTTERED });
try {
  await editor.run("View: Close Primary Side Bar");
  await takeDocsImages();
  if (process.argv.includes("--all")) await takeEveryTheme();
} finally {
  await editor.close();
}

async function takeDocsImages() {
  await editor.setTheme("dark");
  await showResult("inheritance.ppc");
  await shoot("docs/images/screenshot.png");

  await editor.setTheme("light");
  await showResult("estate-with-rules.ppc");
  await editor.view.locator("summary").first().click();
  await editor.view.locator(".goals").waitFor();
  await shoot("docs/images/result-view.png");

  await showResult("courses.ppc");
  await editor.view.locator("#roster").evaluate((roster) => roster.scrollIntoView({ block: "end" }));
  await shoot("docs/images/seats.png");

  await showTree("thesis-6.2.2.ppc");
  await shoot("docs/images/search-tree.png");

  await editor.reset();
  await editor.run("PPCubes: Import Table");
  await editor.answerWithFile("project-ranks.csv");
  await editor.view.getByRole("grid").waitFor();
  await shoot("docs/images/preview.png");

  await editor.reset();
  const document = await editor.open("inheritance.ppc");
  await editor.run("PPCubes: Solve Nash WDP");
  await document.hint(/gets/).first().waitFor();
  await parkPointer();
  await document.hover(6, 8, /utility/i);
  await editor.screenshot("docs/images/hover.png", { x: 0, y: 0, width: 820, height: 620 });
}

async function takeEveryTheme() {
  const scenes = {
    "result-small": () => showResult("thesis-6.1.2.ppc"),
    "result-unserved": () => showResult("unserved.ppc", generated("packages", 6, 8)),
    "result-100-agents": () => showResult("crowd.ppc", generated("additive", 100, 100)),
    "result-700-students": () => showResult("students.ppc", generated("courses", 700, 96)),
    "tree-small": () => showTree("thesis-6.2.2.ppc"),
    "tree-large": () => showTree("inheritance.ppc"),
  };
  await editor.setSetting("ppcubes.timeLimit", 2);
  for (const [scene, show] of Object.entries(scenes)) {
    await show();
    for (const [theme, { viewKind }] of Object.entries(THEMES)) {
      await editor.setTheme(theme);
      await editor.view.locator(`body[data-vscode-theme-kind="${viewKind}"]`).waitFor();
      await shoot(`out/screenshots/${scene}-${theme}.png`);
    }
  }
}

async function showResult(name, text?) {
  await editor.reset();
  const document = await editor.open(name, text);
  await editor.run("PPCubes: Show Result");
  await editor.view.locator(".verdict").waitFor();
  await document.lens("Explain").waitFor();
  await document.hint(/✓|✗/).first().waitFor();
}

async function showTree(name) {
  await editor.reset();
  const document = await editor.open(name);
  await editor.run("PPCubes: Show Search Tree");
  await editor.view.getByRole("tree").waitFor();
  await document.lens("Search tree").waitFor();
}

async function shoot(path) {
  await parkPointer();
  await editor.screenshot(path);
  console.log(path);
}

/** On an empty stretch of the status bar, where it lights nothing up. */
function parkPointer() {
  return editor.page.mouse.move(0.6 * WINDOW.width, WINDOW.height - 10);
}
