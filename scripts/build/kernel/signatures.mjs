// What can be called across the boundary to the kernel: the functions that its index exports, and the public members of
// the classes there, as far as their types can cross.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

/** Numbers pass as they are, arrays are copied, and the meter is the instance's own. */
const NUMBERS = ["void", "Int", "number", "boolean"];
const ARRAYS = ["Int[]", "number[]", "Doubles"];

const parse = (path) => ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/** Each has `owner` (a class's name, or none), `name`, `role`, the types of its `parameters`, and that of its `result`. */
export function signaturesOf(index) {
  const declarations = parse(index).statements.flatMap(({ moduleSpecifier, exportClause }) => {
    const { statements } = parse(join(dirname(index), `${moduleSpecifier.text}.ts`));
    return exportClause.elements.map(({ name }) => statements.find((each) => each.name?.text === name.text));
  });
  const classes = declarations.filter(ts.isClassDeclaration).map(({ name }) => name.text);
  const crosses = ({ role, parameters, result }) =>
    parameters.every((type) => [...NUMBERS, ...ARRAYS, ...classes, "Meter"].includes(type)) &&
    // An object that a field holds would have two owners.
    [...NUMBERS, ...ARRAYS, ...(role === "field" ? [] : classes)].includes(result);
  return declarations
    .flatMap((each) => (ts.isClassDeclaration(each) ? membersOf(each) : [signature(each, "function")]))
    .filter(crosses);
}

function membersOf({ name, members }) {
  const owner = name.text;
  return members.flatMap((member) => {
    if (isPrivate(member)) return [];
    if (!ts.isConstructorDeclaration(member))
      return [signature(member, ts.isMethodDeclaration(member) ? "method" : "field", owner)];
    const fields = member.parameters.filter((each) => each.modifiers && !isPrivate(each));
    return [
      { ...signature(member, "constructor", owner), name: "new", result: owner },
      ...fields.map((field) => signature(field, "field", owner)),
    ];
  });
}

function signature({ name, parameters = [], type }, role, owner) {
  return {
    owner,
    name: name?.text,
    role,
    parameters: parameters.map((each) => each.type.getText()),
    result: type?.getText(),
  };
}
