// What a cell's style says about its number: that it is a date or a time, or a sum of money.
import { CURRENCY } from "../number";
import { unescapeXml, walkXml } from "./xml";

export interface NumberFormat {
  readonly isDate: boolean;
  readonly currency?: string;
}

/** The ids of the built-in date and time formats, with those of East Asia and Thailand (ECMA-376, 18.8.30). */
const DATE_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
/** What a format shows as it stands: quoted or escaped text, padding, and colours, conditions and locales. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
/** Years, months, days, hours and seconds, eras and Japanese weekdays, and the marks for morning and afternoon. */
const DATE_LETTERS = /^(?:[ymdhsebg]|aaa+|am\/pm|a\/p|[^a-z#?%])+$/i;

/** By style. */
export function readNumberFormats(xml: Uint8Array): NumberFormat[] {
  const custom = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let list = "";
  walkXml(xml, {
    open(element, attributes) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(element)) list = element;
      const id = Number(attributes().numFmtId ?? 0);
      if (element === "numFmt" && list === "numFmts")
        custom.set(id, describe(unescapeXml(attributes().formatCode ?? "")));
      if (element !== "xf" || list !== "cellXfs") return;
      formats.push(custom.get(id) ?? { isDate: DATE_IDS.some(([first, last]) => id >= first && id <= last) });
    },
  });
  return formats;
}

function describe(code: string): NumberFormat {
  const [placeholders] = code
    .replace(LITERAL, "")
    .replace(/s\]?[.,]0+/gi, "s")
    .split(";");
  const isDate = /[ymdhs]|aaa/i.test(placeholders) && !placeholders.includes("0") && DATE_LETTERS.test(placeholders);
  return isDate ? { isDate } : { isDate, currency: currencyIn(code) };
}

/** As in `[$€-407]`, `"$"#,##0` and `0\ "kr"`. `[$-409]` names only a locale, and `_€` only leaves room. */
function currencyIn(code: string): string | undefined {
  const tagged = /\[\$([^\]-]+)/.exec(code)?.[1];
  const shown = code.replace(/[_*].|\[[^\]]*\]|["\\]/g, "");
  return tagged?.trim() ?? new RegExp(CURRENCY, "u").exec(shown)?.[0];
}
