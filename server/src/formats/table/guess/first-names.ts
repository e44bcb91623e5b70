// Common first names, which tell a header of people from one of things. Names that are also things are left out.
import { fold, PERSON_HEADING } from "./headings";

/** Of the names that a list of common ones may be expected to know. */
const KNOWN_PART = 1 / 3;
const FIRST_NAMES = new Set(
  `aaron adam adrian ahmed aisha alan alex alexander ali alice amanda amelia amir amy ana andrea andreas andrew andy ann
  anna anne anthony antonio arjun ava barbara ben benjamin bernd beth betty bo bob brian bruno camille carl carla carlos
  carmen carol caroline catherine charles charlie charlotte chloe chris christian christine claire clara claudia dan
  daniel dave david deborah diana diego donna dorothy ed edward elena elizabeth ella ellen emily emma eric erik ethan eva
  eve fatima felix francesco frank fred gary george giulia giuseppe greg hannah hans harry helen henry hugo ian ida ingrid
  isabel ivan jacob james jan jane janet jason javier jean jeff jennifer jessica jill jim joan joao joe john jon jonas
  jorge jose joseph josh juan judy julia julie kai karen karl kate katie ken kevin klaus lars laura lea lena leo liam
  linda lisa louis luca lucas lucia lucy luis lukas luke manuel marco margaret maria marie mark marta martha martin mary
  matt matthew max mei mia michael michelle miguel mike mohammed monika muhammad nancy nick nina noah olga oliver olivia
  omar pablo patricia patrick paul paula pedro peter petra philip pierre priya rachel rahul raj rebecca richard robert
  ruth ryan sabine sam samuel sandra sara sarah scott simon sofia sophia sophie stefan stephen steve steven sue susan
  sven thomas tim tom tony ursula victor walter wei william wolfgang yuki zoe
  mom mum dad aunt uncle dr prof mr mrs ms`.split(/\s+/),
);

export function startsWithFirstName(name: string): boolean {
  return FIRST_NAMES.has(fold(name).split(/[ .]/)[0]);
}

/** Such as `Ida`, `Robert Jr.` and `Student 3`. */
export function arePeople(lines: readonly { readonly name: string }[]): boolean {
  const isNumbered = (name: string) => PERSON_HEADING.test(fold(name).replace(/ ?(?:\d+| \p{L})$/u, ""));
  const people = lines.filter(({ name }) => (startsWithFirstName(name) && !/['’]s /.test(name)) || isNumbered(name));
  return people.length > 0 && people.length >= KNOWN_PART * lines.length;
}
