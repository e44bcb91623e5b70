// The words with which people and survey tools head rows and columns, in the languages that they most often do it in.
// Each pattern is for a text that `fold` has been through.

/** The words that matter come early, and a cell may be megabytes long. */
const LONGEST = 400;
const withoutAccents = (text: string) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");

/** In lower case and without accents, with spaces between the words of `member_id` and `StartDate`. */
export function fold(text: string): string {
  return withoutAccents(text.slice(0, LONGEST).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .replaceAll("’", "'")
    .replace(/^#(?=\p{L})/u, "# ")
    .trim();
}

export const pattern = (source: string) => new RegExp(withoutAccents(source), "u");
/** The whole heading, but for closing punctuation and a remark in brackets. */
export const only = (words: string) => pattern(`^(?:${words}) ?[.:?*]?(?: ?\\([^()]*\\))?$`);
/** Anywhere in the heading, as whole words where the script has spaces. */
export const has = (words: string) => pattern(`(?<![a-zа-я])(?:${words})(?![a-zа-я])`);

const NAME = "names?|noms?|nombres?|nomes?|naam|navn|namn|nimi|jméno|nama|имя|фио|名前|氏名|姓名|이름";
const PERSON =
  "(?:agent|person|heir|bidder|player|participant|student|reviewer|member|team|user|voter|pupil|employee|worker|" +
  "volunteer|attendee|camper|teacher|ta|doctor|nurse|sibling|respondent|applicant|candidate|pc member|" +
  "étudiant|élève|héritier|personne|estudiante|alumno|aluno|persona|heredero|leerling|deelnemer|elev)s?|" +
  "who|people|staff|faculty|child|beneficiary|schüler(?:in)?|studierender?|teilnehmer(?:in)?|erben?|mitarbeiter|studente";
const THING =
  "(?:item|bundle|good|object|lot|package|asset|heirloom|possession|belonging|thing|article|" +
  "objet|bien|objeto|artículo)s?|what|gegenstand|gegenstände|objekt|artikel|erbstück|oggetto|voorwerp|предмет|物品";
/** These may also compete for things, as projects do for a budget. */
const OFFER =
  "(?:project|paper|submission|course|shift|task|chore|topic|session|section|slot|room|workshop|elective|module|" +
  "event|day|date|time ?slot|job|role|seminar|resource|goal|cube|option|projet|proyecto|projeto|curso|sujet|atelier|tema|tâche|tarea)s?|" +
  "activity|activities|property|projekte?|kurse?|thema|themen|schicht|aufgabe|cours|progetto|corso|vak|dienst";
const NUMBER = "ids?|#|no|nr|number|nummer|numéro|code|n°";
const labelled = (words: string) => `(?:(?:${NUMBER}) )?(?:${words})(?: ?(?:${NUMBER}|name|title|description))?`;

export const PERSON_HEADING = only(labelled(PERSON));
export const THING_HEADING = only(labelled(THING));
export const ITEM_HEADING = only(labelled(`${THING}|${OFFER}`));
export const MENTIONS_OFFER = has(OFFER);
export const NAME_HEADING = only(
  `(?:your |full |user full |display |vollständiger |votre |tu )?(?:${NAME})(?: complet| completo)?|fullname`,
);
export const MENTIONS_NAME = has(`${NAME}|username|benutzername|who are you`);
/** A form may ask for their names too. */
export const MENTIONS_COMPANION = has("parents?|guardian|emergency|partners?|team ?mates?|friends?|eltern\\p{L}*");
export const FIRST_NAME = has(
  "first ?name|given ?name|forename|^first$|vorname|prénom|voornaam|förnamn|fornavn|etunimi|imię|^名$",
);
export const LAST_NAME = has(
  "last ?name|family ?name|surname|^last$|nachname|familienname|nom de famille|apellidos?|apellido\\(s\\)|cognome|" +
    "sobrenome|achternaam|efternamn|etternavn|efternavn|sukunimi|nazwisko|příjmení|фамилия|^姓$",
);
/** Says nothing of whose number it is: it may be a response's or a row's. */
export const COUNTER_HEADING = only(`|${NUMBER}|row|index|unnamed: 0|s\\.? ?no|(?:respondent|response) ?id|response`);
export const MENTIONS_NUMBER = has(NUMBER);
export const ID_HEADING = only(
  `(?:your )?(?:(?:${PERSON}|id|roll|registration|matriculation|net) ?(?:${NUMBER})|(?:${NUMBER}) (?:${PERSON}))|` +
    "id-nummer|username|benutzername|anmeldename|login|uid|sid|matrikel(?:nummer|-?nr)?|matricule|matrícula|学号|学籍番号",
);

export const VALUE_HEADING = only(
  "(?:value|valuation|worth|weight|bid|point|score|price|amount|rating|preference|pref|rank|ranking|answer|vote)s?|" +
    "(?:preference|pref|bid|choice) (?:rank|order|score|value|level)|utility|priority|availability|available|interest|" +
    "wert|punkte|gebot|priorität|präferenz|rang|valeur|valor|valore|waarde",
);
/** Over numbers. */
export const RANK_HEADING = only(
  "rank(?:ing)?|priority|priorität|order|(?:preference|pref|choice) (?:order|no|number|#)|choice",
);
export const CONFLICT_HEADING = only("conflicts?|conflicted|coi|conflict of interest");

/** Over text, or over nothing. Over numbers it may be an item: `Notes` may be a composer's. */
export const REMARK_HEADING = only(
  "(?:note|comment|remark|bemerkung|anmerkung|kommentar|commentaire|comentario|remarque)(?:s|en|e)?|notizen|" +
    "e-?mail(?:[ -]?address|-adresse)?|timestamp|ip address|last modified time|" +
    "(?:assigned|allocated|awarded|given|goes) to|assigned|allocation|winner",
);
/** Remarks beside names, and names where there are no others. */
export const LABEL_HEADING = only("date|datum|fecha|description|beschreibung");
/** Facts about a person, which are no items even if they are numbers. */
export const TRAIT_HEADING = only(
  "(?:your )?(?:age|(?:class |graduation |school )?year(?: group| of study)?|grade(?: level)?|semester|c?gpa|group|class|" +
    "(?:phone|mobile|telephone) (?:number|no)|zip(?: code)?|post ?code|seniority|tenure|fte|marks|merit|" +
    "(?:average|final|exam|test) (?:mark|grade|score)|(?:years of )?experience|" +
    "department|major|programme|gender|password|" +
    "alter|klasse|jahrgang|gruppe|classe|groupe|edad|grupo)",
);
/** A survey tool's own columns that may hold numbers. They count only in a form. */
export const PLATFORM_HEADING = only(
  "(?:collector|network|response|respondent) ?id|progress|duration|finished|status|response type|" +
    "location ?(?:latitude|longitude|accuracy)|total (?:score|points)|(?:points|feedback) - .*|custom data.*|" +
    "external (?:data )?reference|q recaptcha score|gesamtpunktzahl|total de puntos|total (?:des )?points",
);

/** What a sheet counts, once the answers are in. */
const TALLIED = "1st|first|votes|bids|responses|rows|yes";
const TOTAL =
  "(?:grand |sub-?|row |column )?totals?|sum|σ|∑|summe|zwischensumme|gesamt(?:ergebnis|wert|summe)?|insgesamt|" +
  "totaal|totale|totalt|totaux|total général|somme|suma|summa|razem|celkem|yhteensä|итого|всего|合計|合计|总计";
export const TOTAL_HEADING = only(`(?:${TOTAL})(?: values?| points| bids?)?`);
export const MENTIONS_TOTAL = has(TOTAL);
export const SUMMARY_HEADING = only(
  "average|avg|mean|median|(?:fair|equal) share|(?:points )?remaining|points (?:left|used|spent|allocated)|std\\.? ?dev|" +
    "(?:average|avg|mean|median|highest|lowest|winning|top|max|min|maximum|minimum) (?:value|bid|score|rank|rating)|" +
    `(?:number|no\\.?|#) of (?:${TALLIED}).*|` +
    "mittelwert|durchschnitt|moyenne|promedio|gemiddelde",
);

/** What something would fetch, as opposed to what it is worth to someone. */
export const APPRAISAL_HEADING = pattern(
  "^(?:(?:low|high|auction|dealer)(?:'s)? )?(?:apprais|estimat|est\\.? val|schätz|taxatie|tasación)|" +
    "^(?:market|insured|insurance|resale|retail|fair market|assessed|book|purchase|list|probate|approx\\S*|sale|asking) " +
    "(?:value|price)|" +
    "^(?:fmv|marktwert|verkehrswert|zeitwert|val(?:eur|or) estim)",
);
export const PRICE_HEADING = only("value|price|cost|worth|valuation|wert|preis|valeur|prix|valor|precio|waarde");
/** Facts about an item, which are nobody's values. */
export const DETAIL_HEADING = only(
  `${NUMBER}|room|floor|box|year|age|weight|size|credits?|ects|units|hours|duration|length|level|points|` +
    "location|category|zimmer|raum|pièce",
);
const MEASURE =
  "values?|costs?|rent|fees?|year|size|area|sq(?:uare|\\.)? ?(?:ft|m|feet)|m2|minutes|mins|hours|hrs|times?|duration|" +
  "frequency|effort|difficulty|balance|credits|wert|miete|größe|fläche|dauer|minuten|valeur|loyer|surface|durée|valor";
/** `Base rent`, `Times per week` and `Year acquired`, but not `Cost centre` or `Year 7`, who may be agents. */
export const MENTIONS_MEASURE = has(
  `(?:${MEASURE})(?=[^\\p{L}\\d]*$| ?\\(| (?:per|pro|par|in|of|at|ca|\\p{L}+ed)(?!\\p{L}))`,
);
export const QUANTITY_HEADING = only("quantity|qty|count|anzahl|menge|quantité|cantidad|aantal");

const SEATS =
  "(?:(?:available|open|total|number of|no\\.? of|#) )?(?:seats|places|spots|spaces|openings|vacancies|copies)" +
  "(?: available)?|plätze|plazas|cupos?|vagas|posti|plaatsen|platser|places disponibles|定員|名额";
const AMOUNT =
  "capacity|capacities|limit|quota|(?:work)?load|demand|needed|required|(?:class|group|team) size|slots|" +
  "kapazität|kontingent|capacité|capacidade?|capacità|capaciteit|limite";
export const SEATS_HEADING = only(SEATS);
const COUNTED = `${SEATS}|${AMOUNT}|${PERSON}|${THING}|${OFFER}|${NUMBER}|size|count|hours|days|per|enrol+ment|anzahl`;
/** Seats along the items, and a limit along the agents. Max Weber is neither. */
export const AMOUNT_HEADING = pattern(
  [
    only(`${SEATS}|${AMOUNT}|(?:${COUNTED}) (?:${AMOUNT}|wanted|max|min)`).source,
    `^(?:max|min) (?:${COUNTED})(?!\\p{L})|^(?:max|min)(?:\\. ?\\S|im(?:um|ale?)(?: |$))`,
    `^(?:number of|no\\.? of|num|# of|nombre de|número de|anzahl) (?!${TALLIED})\\S`,
    "^(?:how many|wie viele|combien de) (?!points|punkte|years|jahre)",
  ].join("|"),
);
export const LOAD_HEADING = only("shifts|courses|reviews|sections|sessions|schichten");
export const MIN_OR_MAX = only("min|max");
export const LEAST_HEADING = has("min|minimum|minimale?|mínimo|least|mindest\\S*");
export const ENTITLEMENT_HEADING = only(
  "(?:% ?)?(?:share|entitlement|portion|stake|anteil|erbteil|erbquote|quote-part|cuota|aandeel)(?: ?%)?|" +
    "share of .*|(?:inheritance|estate) share|entitlements",
);
/** As likely to be items. */
export const MAYBE_ENTITLEMENT = only("shares|weights?|parts?|budget|priority|percent(?:age)?|%|anteile");
export const MAYBE_LIMIT = pattern(
  `${only("credits|items|papers|projects|tasks|days").source}|${has("hours|maximum|limit|quota|capacity").source}`,
);

export const MENTIONS_RANKS = has(
  "rank\\p{L}*|order of preference|preference order|in order|order (?:the|these|them|your)|prioriti[sz]e|" +
    "rang|rangfolge|reihenfolge|ordne\\p{L}*|classez|classement|classer|ordre de préférence|ordena|ordene|" +
    "orden de preferencia|ordem de preferência|ordina|classifica|volgorde|順位|排序|排名",
);
/** A form asks this about the people, beside what they want. */
export const MENTIONS_SKILL = has(
  "skills?|experienced?|familiar\\p{L}*|proficien\\p{L}*|comfortable|knowledge|qualified|have you|kenntnisse",
);
/** Such a question lists what a person must not get. */
export const MENTIONS_REFUSAL = has(
  "can(?: you )?not|can't|unable|unavailab\\p{L}*|not (?:be )?(?:available|able|free)|conflicts?|busy|days? off|absent",
);
/** Not counting a remark such as `(leave blank if unavailable)`. */
export const asksRefusals = (heading: string) =>
  MENTIONS_REFUSAL.test(fold(heading).replace(/\([^()]*\)|\bif .*/g, ""));
export const MENTIONS_BURDEN = has("dislikes?|hates?|burden\\p{L}*|unpleasant\\p{L}*|disutility|aversion|annoying");
export const ASKS = has(
  "rate|rating|how much|please|prefer\\p{L}*|choose|select|availab\\p{L}*|bewerte\\p{L}*|bitte|notez|valora|" +
    "präferenz\\p{L}*",
);
