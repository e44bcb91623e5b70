// The library. Everything exported here is public; library/ holds the code.
export { build } from "./library/build";
export { exportCsv, exportLp, report } from "./library/export";
export { goalBase, parse, withRules } from "./library/problem";
export { solve, ties, whatIf } from "./library/solve";
export { readTable } from "./library/table";
export { InputError } from "./text/input-error";

export type { Progress } from "./auction/solution";
export type { Reading, Role, TableNotice, TableOptions } from "./formats/table/reading";
export type * from "./library/description";
export type * from "./library/options";
export type { ParseResult, Problem } from "./library/problem";
export type { TableResult } from "./library/table";
export type { ChangeReport as WhatIfResult, TiesReport as TiesResult } from "./report/answer-reports";
export type { DiagnosticReport as Diagnostic } from "./report/check-report";
export type { AgentReport as AgentResult, SolveReport as SolveResult } from "./report/solve-report";
