// Every property, with how many inputs it gets in one round. Those that visit every position get fewer.
import { FEATURE_PROPERTIES } from "./features";
import { LANGUAGE_PROPERTIES } from "./language";
import { TABLE_PROPERTIES } from "./tables";

export const PROPERTIES = [
  ...LANGUAGE_PROPERTIES.map((property) => ({ ...property, runs: 300 })),
  ...FEATURE_PROPERTIES.map((property) => ({ ...property, runs: 50 })),
  ...TABLE_PROPERTIES.map((property) => ({ ...property, runs: 150 })),
];
