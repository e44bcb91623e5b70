// The library's type declarations: those of its entry point, and only those that they refer to.
import { rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

export function writeTypes(entry, outDir) {
  rmSync(outDir, { recursive: true, force: true });
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram([entry], {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: dirname(entry),
    outDir,
  });

  // A set visits what is added to it during the loop.
  const sources = new Set([resolve(entry)]);
  for (const source of sources) {
    program.emit(program.getSourceFile(source), (path, text) => {
      ts.sys.writeFile(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith(".")) {
          throw new Error(`The library's types reach ${source}, which needs ${fileName}. Users do not have it.`);
        }
        sources.add(resolve(dirname(source), `${fileName}.ts`));
      }
    });
  }
}
