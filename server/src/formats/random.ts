/** @deprecated Import it from auction/random. */
export { Random } from "../auction/random";
