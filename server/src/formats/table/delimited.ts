// Reads CSV and TSV, whichever separator, quoting and line ends they were saved with.
import { CsvError, type InfoRecord, type Options, parse } from "csv-parse/sync";
import { LIMITS } from "../../auction/problem";
import { forEachLine } from "../../language/line-index";
import { InputError } from "../../text/input-error";
import { groupDigits } from "../../text/numbers";
import { cellError, type Grid, type Row, trimCell } from "./grid";
import { exceeded, MOST_ROWS } from "./limits";
import { looksNumeric } from "./number";

/** On a tie the earlier wins: `Ann;1,5` has a decimal comma, and a name is likelier to hold a comma than a tab. */
const SEPARATORS = ["\t", ";", ",", "|"];
/** Excel's way of naming the separator, on a first line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
/** Excel's way of keeping `007` a text. */
const TEXT_FORMULA = /^="([^"]*)"$/;
/** The parser leaves the quotes on if spaces follow them. */
const PADDED_QUOTATION = /^"(.*)" +$/;
/** The parser is slow on a row of another length than its first. */
const MOST_UNEVEN_ROWS = 20_000;
const [ZERO, NINE] = [0x30, 0x39];
const SAMPLE = { characters: 1 << 18, rows: 50 };

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  skip_empty_lines: true,
};

export function readDelimited(content: string): Grid {
  const declared = SEPARATOR_LINE.exec(content);
  // Old Windows programs end a file with Ctrl-Z.
  const text = content.slice(declared?.[0].length, content.endsWith("\x1a") ? -1 : undefined);
  const delimiter = declared?.[1] ?? likeliestSeparator(text.slice(0, SAMPLE.characters));
  refuseOversize(text, delimiter);
  const rows: Row[] = [];
  forEachRecord(text, delimiter, (record, line) => {
    const cells = record.map((cell, column) => readCell(cell, line, column + 1));
    if (cells.some((cell) => cell !== "")) rows.push({ line, cells });
  });
  return { rows, isCommaSeparated: delimiter === "," };
}

/** Up to the first quote a line is a record, and splitting it is many times faster than parsing it. */
function forEachRecord(text: string, delimiter: string, visit: (record: string[], line: number) => void): void {
  const firstQuote = text.indexOf('"');
  let plainLines = 0;
  let rest = "";
  forEachLine(text, (start, end) => {
    if (firstQuote >= 0 && firstQuote < end) rest = text.slice(start);
    else visit(text.slice(start, end).split(delimiter), ++plainLines);
    return rest === "";
  });
  const onRecord = (record: string[], { records, empty_lines, invalid_field_length }: InfoRecord) => {
    if (invalid_field_length > MOST_UNEVEN_ROWS) {
      const advice = "Remove any title, or save the file from a spreadsheet, which evens them out.";
      throw new InputError(
        "limit-exceeded",
        `More than ${groupDigits(MOST_UNEVEN_ROWS)} rows differ in length. ${advice}`,
      );
    }
    visit(record, plainLines + records + empty_lines);
    return null;
  };
  try {
    parse(rest, { ...LENIENT, delimiter, on_record: onRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unclosedQuote(plainLines + Number(error.records) + Number(error.empty_lines) + 1, Number(error.index) + 1);
  }
}

/** The one with which most rows have a number after their first cell or, failing that, the same number of cells. */
function likeliestSeparator(sample: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    if (!sample.includes(delimiter)) return 0;
    const rows = parse(sample, { ...LENIENT, delimiter, to: SAMPLE.rows, skip_records_with_error: true });
    const withNumbers = rows.filter((cells) => cells.slice(1).some((cell) => looksNumeric(trimCell(cell))));
    const alike = rows.map(({ length }) => (length > 1 ? rows.filter((row) => row.length === length).length : 0));
    return withNumbers.length * (SAMPLE.rows + 1) + Math.max(0, ...alike);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Counts without parsing, so that a table far past the limits is refused before it takes time and memory. */
function refuseOversize(text: string, delimiter: string): void {
  const separator = delimiter.charCodeAt(0);
  let [lines, values, linesWithValues] = [0, 0, 0];
  forEachLine(text, (start, end) => {
    const before = values;
    let cells = 0;
    let state: "undecided" | "value" | "name" = "undecided";
    for (let at = start; at <= end; at++) {
      const code = at < end ? text.charCodeAt(at) : separator;
      if (code === separator) {
        if (state === "value" && cells > 0) values++;
        state = "undecided";
        cells++;
      } else if (code > NINE) state = "name";
      else if (code > ZERO && state === "undecided") state = "value";
    }
    if (values > before) linesWithValues++;
    // A value may count twice: once for a numbered item beside it, or for its decimal comma.
    if (linesWithValues > LIMITS.goals || values > 2 * LIMITS.goals + LIMITS.items) throw exceeded("goals");
    if (cells > LIMITS.goals) throw exceeded("items");
    if (++lines > MOST_ROWS) throw new InputError("limit-exceeded", "The table has more than 1,048,576 rows.");
  });
}

function readCell(raw: string, line: number, column: number): string {
  // A quote that is closed only by one on a later line would swallow the rows between.
  if (raw.startsWith('"') && /[\r\n]/.test(raw)) throw unclosedQuote(line, column);
  const cell = trimCell(raw.startsWith('"') ? raw.replace(PADDED_QUOTATION, "$1") : raw);
  return cell.startsWith("=") ? cell.replace(TEXT_FORMULA, "$1") : cell;
}

function unclosedQuote(line: number, column: number): InputError {
  return cellError({ line, column }, "a double quote opens here and is not closed.");
}
