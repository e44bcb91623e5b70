// `ppcubes generate`.
import { Option } from "commander";
import { LIMITS } from "../auction/problem";
import { LARGEST_SEED } from "../auction/random";
import { generatedDocument } from "../formats/documents";
import { FAMILIES, type GenerateRequest } from "../formats/generate";
import { emit, outputOption, type OutputOptions } from "./emit";
import { EXIT } from "./exit";
import { type Subcommand, wholeNumber } from "./subcommand";

export const command: Subcommand = {
  description: "print a random goal base",
  arguments: [],
  options: [
    new Option("--agents <n>", "how many agents").argParser(wholeNumber(1, LIMITS.agents)).makeOptionMandatory(),
    new Option("--items <m>", "how many items").argParser(wholeNumber(1, LIMITS.items)).makeOptionMandatory(),
    new Option("--family <name>", "what kind of goals").choices(FAMILIES).default(FAMILIES[0]),
    new Option("--seed <s>", "which one of that kind").argParser(wholeNumber(0, LARGEST_SEED)).default(1),
    outputOption(),
  ],
  async run(options: OutputOptions & GenerateRequest) {
    await emit(generatedDocument(options), options);
    return EXIT.done;
  },
};
