// The words with which people head their rows and columns, in the languages that they most often do it in.

const anyOf = (words: string) => new RegExp(`^(?:${words})[.:]?(?: ?\\([^()]*\\))?$`, "iu");

export const AGENT_HEADING = anyOf(
  "(?:agent|name|person|heir|bidder|player|participant|student|reviewer|member|team)s?(?:[ _]?(?:id|name))?|" +
    "who|people|id|nom|nombre|nome|naam|navn|namn",
);
export const BUNDLE_HEADING = anyOf(
  "(?:item|bundle|good|object|lot|package|goal|cube|asset|resource|project|paper)s?(?:[ _]?(?:id|name))?|what",
);
export const VALUE_HEADING = anyOf(
  "(?:value|valuation|worth|weight|bid|point|score|price|amount)s?|utility|wert|valeur|valor|valore|waarde",
);
export const REMARK_HEADING = anyOf("(?:note|comment|remark)s?|e-?mail(?: address)?|timestamp");
export const COUNTER_HEADING = anyOf("|#|id|no|nr|row|index|unnamed: 0");
export const TOTAL_HEADING = anyOf(
  "(?:grand |sub-?|row |column )?totals?(?: value| points)?|sum|σ|∑|summe|gesamt|gesamtergebnis|insgesamt|" +
    "totaal|totale|totalt|totaux|total général|somme|suma|summa|razem|celkem|yhteensä|итого|всего|合計|合计|总计",
);
export const STATISTIC_HEADING = anyOf("average|avg|mean|median|minimum|maximum|mittelwert|moyenne|promedio");
