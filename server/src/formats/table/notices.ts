// Notices and refusals with a remedy, each worded twice: with flags for the command line, and without for the editor.
import { InputError, type InputErrorCode, type Place } from "../../text/input-error";
import { cellNotice, quoted, type Row, rowKey } from "./grid";
import type { Remedy, Role, TableNotice, TableOptions } from "./reading";

const MOST_LISTED = 8;

export function advice(place: Place | undefined, fact: string, remedy?: Remedy): TableNotice {
  const plain = place ? cellNotice(place, fact).message : fact[0].toUpperCase() + fact.slice(1);
  if (!remedy) return { message: plain, place };
  const purpose = remedy.label[0].toLowerCase() + remedy.label.slice(1);
  return { message: `${plain} To ${purpose}, add ${flagsOf(remedy.options)}.`, plain, remedy, place };
}

export function rowRemedy(label: string, row: Row, role: Role): Remedy {
  return { label, options: { roles: { [rowKey(row.line)]: role } } };
}

export class TableError extends InputError {
  readonly plain?: string;
  readonly remedy?: Remedy;

  constructor({ message, place, plain, remedy }: TableNotice, code: InputErrorCode = "table") {
    super(code, message, place);
    this.plain = plain;
    this.remedy = remedy;
  }
}

function flagsOf({ transpose, cells, decimal, seatsInNames, words = {}, roles = {} }: TableOptions): string {
  return [
    ...(transpose === undefined ? [] : [transpose ? "--transpose" : "--no-transpose"]),
    ...(cells ? [`--cells ${cells}`] : []),
    ...(decimal ? [`--decimal ${decimal}`] : []),
    ...(seatsInNames ? ["--seats-in-names"] : []),
    ...Object.entries(words).map(([word, meaning]) => flag("word", `${word}=${meaning}`)),
    ...Object.entries(roles).map(([heading, role]) => flag("role", `${heading}=${role}`)),
  ].join(" ");
}

/** As it would be typed in a shell. */
export function flag(name: string, value: string): string {
  const quote = /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
  return `--${name}${value.startsWith("-") ? "=" : " "}${/^[\p{L}\d=._-]+$/u.test(value) ? value : quote}`;
}

/** Such as `"a", "b" and 3 more`. */
export function listed(names: readonly string[], write: (name: string) => string = quoted): string {
  const shown = names.slice(0, MOST_LISTED).map(write);
  const last = names.length > MOST_LISTED ? `${names.length - MOST_LISTED} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : (last ?? "");
}
