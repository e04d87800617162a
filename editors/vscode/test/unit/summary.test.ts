import assert from "node:assert/strict";
import { test } from "node:test";
import type { DocumentStatus } from "../../src/protocol.ts";
import { summarise } from "../../src/summary.ts";

const running = { kind: "running", command: "/bin/lg-lsp", version: "1.0" } as const;
const status = (state: DocumentStatus["state"], message: string | null = null) => ({ uri: "a.md", state, message });

test("only a document that was checked and found clean gets a tick", () => {
  assert.equal(summarise(running, status("ready"), 0).text, "$(check) lg-lsp");
  assert.equal(summarise(running, status("ready"), 2).text, "$(warning) lg-lsp: 2");
  assert.equal(summarise(running, status("excluded"), 0).text, "$(circle-slash) lg-lsp");
  assert.equal(summarise(running, status("checking"), 0).text, "$(sync~spin) lg-lsp");
  assert.equal(summarise(running, undefined, 0).text, "$(sync~spin) lg-lsp");
  assert.equal(summarise({ kind: "starting" }, status("ready"), 0).text, "$(sync~spin) lg-lsp");
});

test("a fault colours the item, and its cause is in the tooltip", () => {
  for (const [summary, alarm] of [
    [summarise({ kind: "failed", cause: "the cause" }, undefined, 0), "error"],
    [summarise(running, status("error", "the cause"), 0), "error"],
    [summarise(running, status("ready", "the cause"), 0), "warning"],
  ] as const) {
    assert.equal(summary.alarm, alarm);
    assert.match(summary.tooltip, /the cause/);
  }
  assert.equal(summarise(running, status("ready"), 1).alarm, undefined);
});
