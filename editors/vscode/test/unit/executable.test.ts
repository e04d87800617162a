import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { afterEach, beforeEach, test } from "node:test";
import { findExecutable, readVersion, type Surroundings, workingFolder } from "../../src/executable.ts";

let top: string;
beforeEach(() => {
  top = mkdtempSync(path.join(tmpdir(), "lg-lsp-"));
});
afterEach(() => rmSync(top, { recursive: true }));

function install(name: string, script = "", mode = 0o755): string {
  const file = path.join(top, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode });
  return file;
}

function around(changes: Partial<Surroundings> = {}): Surroundings {
  const usual = { setting: "", trusted: true, workspaceFolders: [`${top}/project`], home: `${top}/home` };
  return { ...usual, platform: "linux", env: { PATH: `${top}/bin` }, ...changes };
}

const find = (changes?: Partial<Surroundings>) => findExecutable(around(changes));

test("the setting outranks the workspace, which outranks PATH, which outranks the user's folder", () => {
  for (const folder of ["home/.local/bin", "bin", "project/venv/bin", "project/.venv/bin"]) {
    assert.equal(install(`${folder}/lg-lsp`), find());
  }
  const chosen = install("other/lg-lsp");
  assert.equal(find({ setting: chosen }), chosen);
});

test("the setting can be a name, or start at the home or the workspace", () => {
  assert.equal(install("bin/checker"), find({ setting: "checker" }));
  assert.equal(install("home/my tools/lg-lsp"), find({ setting: "~/my tools/lg-lsp" }));
  assert.equal(install("project/tools/lg-lsp"), find({ setting: "tools/lg-lsp" }));
  assert.equal(`${top}/project/tools/lg-lsp`, find({ setting: `\${workspaceFolder}/tools/lg-lsp` }));
});

test("a wrong setting is reported, and no other server stands in for it", () => {
  install("bin/lg-lsp");
  for (const setting of [`${top}/missing`, `${top}/bin`, install("plain", "", 0o644)]) {
    assert.throws(() => find({ setting }), /"lg-lsp.path" is ".*", which is not an executable file/);
  }
});

test("an untrusted workspace supplies neither the server nor its working folder", () => {
  const inWorkspace = install("project/.venv/bin/lg-lsp");
  const relative = path.relative(process.cwd(), path.dirname(inWorkspace));
  const untrusted = { trusted: false, platform: "linux", env: { PATH: `${relative}:${top}/bin` } } as const;
  assert.equal(install("bin/lg-lsp"), find(untrusted));
  assert.equal(`${top}/bin/lg-lsp`, find({ ...untrusted, setting: "lg-lsp" }));
  assert.throws(() => find({ ...untrusted, setting: ".venv/bin/lg-lsp" }), /needs a trusted workspace/);
  assert.equal(workingFolder(around(untrusted)), `${top}/home`);
  assert.equal(workingFolder(around()), `${top}/project`);
});

test("a missing server comes with the command that installs it", () => {
  // On Windows the search leaves out /usr/local/bin, where this machine may have a real server.
  const windows = { platform: "win32", trusted: false } as const;
  assert.throws(() => find(windows), /not found\. To install it, run "pipx install \." in a clone/);
  install("project/.venv/Scripts/lg-lsp.exe");
  assert.throws(() => find(windows), /if you trust the workspace/);
});

test("pip's user folders are searched on macOS and Windows, the newest Python first", () => {
  install("home/Library/Python/3.9/bin/lg-lsp");
  assert.equal(install("home/Library/Python/3.12/bin/lg-lsp"), find({ platform: "darwin" }));
  const windows = { platform: "win32", env: { APPDATA: `${top}/data` } } as const;
  assert.equal(install("data/Python/Python312/Scripts/lg-lsp.exe"), find(windows));
});

test("only a working lg-lsp has a version", async () => {
  assert.equal(await readVersion(install("good", "echo lg-lsp 1.2.3"), top), "1.2.3");
  await assert.rejects(readVersion(install("other", "echo Python 3.11"), top), /is not the lg-lsp server/);
  const broken = install("broken", "echo Traceback >&2; echo No module named lg_lsp >&2; exit 1");
  await assert.rejects(readVersion(broken, top), /does not run \(No module named lg_lsp\)/);
});
