// A view imports its style sheets, and the bundler writes them beside its script.
declare module "*.css";
