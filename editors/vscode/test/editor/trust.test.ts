// A first start, in a workspace that is not trusted and that brings two servers of its own.
import assert from "node:assert/strict";
import { after, afterEach, before, test } from "node:test";
import { Editor, eventually } from "./editor.ts";

const editor = new Editor();
const started = () => [...new Set(editor.read("started")?.match(/^\S+/gm))];

before(async () => {
  editor.install("manual/.venv/bin/lg-lsp");
  editor.install("manual/tools/lg-lsp");
  editor.write("manual/.vscode/settings.json", JSON.stringify({ "lg-lsp.path": `${editor.home}/manual/tools/lg-lsp` }));
  editor.write("manual/rack.md", "All three cables behind the desk is broken.\n");
  await editor.start({ trusted: false });
});
afterEach((context) => editor.screenshotIfFailed(context));
after(() => editor.close());

test("without a server, the editor says how to install one", async () => {
  await editor.open("rack.md");
  await editor.page.locator(".notification-toast", { hasText: 'run "pipx install ." in a clone' }).waitFor();
  await editor.status.locator(".codicon-error").waitFor();
  await editor.screenshot("missing");
  assert.deepEqual(started(), []);
});

test("the user's own server is found, and the workspace's are not run", async () => {
  editor.install(".local/bin/lg-lsp");
  await editor.page.getByRole("button", { name: "Try Again" }).click();
  await editor.squiggles.waitFor();
  assert.deepEqual(started(), [".local/bin/lg-lsp"]);
});

test("once it is trusted, the workspace chooses the server", async () => {
  await editor.run("Workspaces: Manage Workspace Trust");
  await editor.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await eventually(() => assert.ok(started().includes("manual/tools/lg-lsp")));
});
