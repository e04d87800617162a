// Words the status item.
import type { DocumentStatus } from "./protocol.ts";

export type ServerState =
  | { kind: "idle" | "starting" }
  | { kind: "running"; command: string; version: string }
  | { kind: "failed"; cause: string };

export interface Summary {
  text: string;
  tooltip: string;
  alarm?: "error" | "warning";
}

/** `findings` leaves out hints, as the Problems view does. */
export function summarise(server: ServerState, document: DocumentStatus | undefined, findings: number): Summary {
  if (server.kind === "failed") return { text: "$(error) lg-lsp", tooltip: server.cause, alarm: "error" };
  if (server.kind !== "running") return { text: "$(sync~spin) lg-lsp", tooltip: "The server is starting." };

  const say = (text: string, news: string): Summary => ({
    text,
    tooltip: [news, document?.message, `lg-lsp ${server.version}, at ${server.command}`].filter(Boolean).join("\n"),
    ...(document?.message && { alarm: document.state === "error" ? "error" : "warning" }),
  });
  switch (document?.state) {
    case "error":
      return say("$(error) lg-lsp", "This document cannot be checked.");
    case "excluded":
      return say("$(circle-slash) lg-lsp", "The configuration excludes this document.");
    case "ready":
      if (!findings) return say("$(check) lg-lsp", "No findings in this document.");
      return say(`$(warning) lg-lsp: ${findings}`, `${findings} finding${findings > 1 ? "s" : ""} in this document.`);
    default:
      return say("$(sync~spin) lg-lsp", "Checking this document.");
  }
}
