// What the server adds to LSP. docs/server.md describes it.

export const SECTION = "lg-lsp";

/** A sentence that is said to have this many readings may have more. */
export const MOST_READINGS = 100;

export interface Position {
  line: number;
  character: number;
}

/** The result of `lg-lsp/linkage`. */
export interface Linkage {
  range: { start: Position; end: Position };
  sentence: string;
  reading: number;
  readings: number;
  cost: number;
  violation: string | null;
  diagram: string;
  svg: string;
}

/** The parameters of `lg-lsp/status`. */
export interface DocumentStatus {
  uri: string;
  state: "checking" | "ready" | "excluded" | "error";
  message: string | null;
}
