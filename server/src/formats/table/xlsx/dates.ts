// Dates and times as text, since they can be items, such as shifts. They are the sheet's own: no time zone applies.

const DAY = 86_400_000;
/** Day 0 of the usual system, as it would be had Lotus not taken 1900 for a leap year. */
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** The number of 1 January 10000, past which a spreadsheet shows no date. */
const LAST_DAY = 2_958_466;

/** A number of days under a date format. One below 1 is a time by itself. Undefined if no spreadsheet shows it. */
export function serialDateText(days: number, countsFrom1904: boolean): string | undefined {
  if (!(Math.abs(days) < LAST_DAY)) return undefined;
  const [day, clock] = split((countsFrom1904 ? EPOCH_1904 : EPOCH_1900) + days * DAY);
  return days >= 0 && days < 1 ? clock : dateText(day, clock);
}

/** The ISO 8601 date, time or both that a strict workbook stores. Anything else, such as a duration, stays as it is. */
export function isoDateText(iso: string): string {
  const [, day, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-][\d:]+)?$/.exec(iso) ?? [];
  // Excel writes 09:00 as 08:59:59.999999999998401, so the seconds are rounded.
  const moment = Date.parse(`${day ?? "1899-12-30"}T${time ?? "00:00"}Z`);
  return (day || time) && !Number.isNaN(moment) ? dateText(...split(moment)) : iso;
}

function split(milliseconds: number): [day: string, clock: string] {
  const [day, time] = new Date(Math.round(milliseconds / 1000) * 1000).toISOString().split("T");
  return [day, time.slice(0, 8).replace(/:00$/, "")];
}

/** Some writers put a time by itself on the last days of 1899. */
function dateText(day: string, clock: string): string {
  return day < "1900" ? clock : clock === "00:00" ? day : `${day} ${clock}`;
}
