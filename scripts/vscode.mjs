// Finds desktop VS Code's `code` command. On a Mac it is on the PATH only for those who have put it there.
import { homedir } from "node:os";
import { join } from "node:path";
import { findOnPath, isFile } from "./project.mjs";

export function findVsCode() {
  return findOnPath("code") ?? installedPlaces().find(isFile) ?? findOnPath("code-insiders");
}

/** Where its installers put it: for one user first, then for all. */
function installedPlaces() {
  const { LOCALAPPDATA, ProgramFiles } = process.env;
  switch (process.platform) {
    case "darwin":
      return [join(homedir(), "Applications"), "/Applications"].map((folder) =>
        join(folder, "Visual Studio Code.app/Contents/Resources/app/bin/code"),
      );
    case "win32":
      return [LOCALAPPDATA && join(LOCALAPPDATA, "Programs"), ProgramFiles]
        .filter(Boolean)
        .map((folder) => join(folder, "Microsoft VS Code/bin/code.cmd"));
    default:
      return ["/usr/share/code/bin/code", "/snap/bin/code", "/opt/visual-studio-code/bin/code"];
  }
}
