// The report's style sheet, for the screen and for paper.
import { Markup } from "./markup";

export const STYLE = new Markup(`<style>
@page { margin: 18mm 18mm 20mm; @bottom-center { content: counter(page); font: 9pt sans-serif; color: #5b636e; } }
body { max-width: 46rem; margin: 2.5rem auto; padding: 0 1.25rem; font: 1rem/1.45 system-ui, sans-serif;
  color: #1c2128; background: white; overflow-wrap: break-word; print-color-adjust: exact; }
h1 { margin: 0; font-size: 2em; line-height: 1.2; }
h2 { margin: 1.7em 0 0.5em; padding-bottom: 0.15em; border-bottom: 2px solid #1f5c8b; font-size: 1.25em; color: #1f5c8b; }
h3 { margin: 0 0 0.2em; font-size: 1.15em; }
h1, h2, h3 { break-after: avoid; }
p, ul { margin: 0.55em 0; }
ul { padding-left: 1.3em; }
header p { font-size: 1.1em; }
.aside, header .source, footer { color: #5b636e; font-weight: normal; }
.aside, header .source { font-size: 0.9em; }
.caution { padding: 0.5em 0.8em; border-left: 4px solid #b26a00; background: #fdf3e1; }
table { width: 100%; margin: 0.5em 0; border-collapse: collapse; }
th, td { padding: 0.22em 0.6em; border-bottom: 1px solid #dde1e6; text-align: left; vertical-align: baseline; }
th { font-size: 0.85em; color: #5b636e; vertical-align: bottom; }
th:first-child, td:first-child { padding-left: 0; }
th:last-child, td:last-child { padding-right: 0; }
tr, li, article, .method { break-inside: avoid; }
td.name { min-width: 9em; font-weight: 600; }
.number + .text { padding-left: 1.25rem; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.sum tr:last-child td { border-top: 1.5px solid #1c2128; border-bottom: none; font-weight: 600; }
td.bar { width: 25%; vertical-align: middle; }
.bar div { height: 0.65em; background: #aeb7c2; }
.bar .own { background: #1f5c8b; }
article { margin: 1.1em 0; }
.sides { display: flex; flex-wrap: wrap; gap: 0 2.2em; align-items: flex-start; }
.sides > * { flex: 1 1 16em; min-width: 0; }
.holders { columns: 14em; column-gap: 2.2em; padding: 0; list-style: none; }
.holders li { display: flex; justify-content: space-between; gap: 1em; padding: 0.15em 0; border-bottom: 1px solid #dde1e6; }
.holders b { flex: none; max-width: 55%; text-align: right; }
footer { margin-top: 1.2em; font-size: 0.8em; break-before: avoid; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; line-height: 1.35; } h2 { margin-top: 1.2em; } }
</style>`);
