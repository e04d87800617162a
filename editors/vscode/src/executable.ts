// Finds the server's executable. Nothing in an untrusted workspace has a say in that.
import { execFile } from "node:child_process";
import { accessSync, constants, readdirSync, statSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";

export interface Surroundings {
  setting: string;
  trusted: boolean;
  workspaceFolders: readonly string[];
  home: string;
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
}

export const HOW_TO_INSTALL =
  'To install it, run "pipx install ." in a clone of the lg-lsp repository. That needs Python 3.11 or later and a ' +
  'C++ compiler. If it is installed somewhere unusual, give its path in the setting "lg-lsp.path".';

/** Throws an error that tells the user what to do. */
export function findExecutable(surroundings: Surroundings): string {
  const { setting, trusted, workspaceFolders, home, platform } = surroundings;
  const withSuffix = (file: string) => (platform === "win32" && !/\.exe$/i.test(file) ? `${file}.exe` : file);
  const search = (folders: readonly string[], file: string) =>
    folders.map((folder) => path.resolve(folder, withSuffix(file))).find(isExecutable);

  const wanted = setting.trim().replace(/^~(?=[/\\])/, () => home);
  if (!wanted) {
    const found = search(searchedFolders(surroundings), "lg-lsp");
    if (found) return found;
    const passedOver = !trusted && search(virtualEnvironments(surroundings), "lg-lsp");
    const hint = passedOver ? " The one in this workspace will be used if you trust the workspace." : "";
    throw new Error(`The lg-lsp server was not found.${hint} ${HOW_TO_INSTALL}`);
  }

  let found: string | undefined;
  if (path.isAbsolute(wanted)) {
    found = search([home], wanted);
  } else if (path.basename(wanted) === wanted) {
    found = search(searchedFolders(surroundings), wanted);
  } else if (trusted) {
    found = search(workspaceFolders, wanted.replace(/^\$\{workspaceFolder\}/, "."));
  } else {
    throw new Error(`The setting "lg-lsp.path" is the relative path "${setting}", which needs a trusted workspace.`);
  }
  if (found) return found;
  throw new Error(`The setting "lg-lsp.path" is "${setting}", which is not an executable file.`);
}

/** Where to run the server. Shims such as pyenv's let a file in the working folder choose the program. */
export function workingFolder({ trusted, workspaceFolders, home }: Surroundings): string {
  return (trusted && workspaceFolders.find((folder) => statSync(folder, { throwIfNoEntry: false }))) || home;
}

/** Runs the executable once, since a broken installation would otherwise show only as a lost connection. */
export async function readVersion(executable: string, cwd: string): Promise<string> {
  let output: string;
  try {
    const running = promisify(execFile)(executable, ["--version"], { cwd, timeout: 30_000 });
    running.child.stdin?.end();
    output = (await running).stdout;
  } catch (error) {
    const { stderr, message, killed } = error as Error & { stderr?: string; killed?: boolean };
    const cause = killed ? "it gave no answer" : (stderr?.trim() || message.trim()).split("\n").at(-1);
    throw new Error(`${executable} does not run (${cause}). ${HOW_TO_INSTALL}`);
  }
  const version = /^lg-lsp (\S+)/m.exec(output)?.[1];
  if (!version) throw new Error(`${executable} is not the lg-lsp server. ${HOW_TO_INSTALL}`);
  return version;
}

function searchedFolders(surroundings: Surroundings): string[] {
  const { trusted, env } = surroundings;
  const folders = [
    ...(trusted ? virtualEnvironments(surroundings) : []),
    ...(env.PATH ?? "").split(path.delimiter),
    ...userFolders(surroundings),
  ];
  // A relative entry on PATH would start at the working folder, which can be the workspace.
  return folders.filter((folder) => path.isAbsolute(folder));
}

function virtualEnvironments({ workspaceFolders, platform }: Surroundings): string[] {
  const scripts = platform === "win32" ? "Scripts" : "bin";
  return workspaceFolders.flatMap((folder) => [".venv", "venv"].map((name) => path.join(folder, name, scripts)));
}

/** Where pipx, uv and `pip --user` install. An editor started from the desktop often lacks these on its PATH. */
function userFolders({ home, platform, env }: Surroundings): string[] {
  const folders = [env.PIPX_BIN_DIR ?? "", env.UV_TOOL_BIN_DIR ?? "", path.join(home, ".local", "bin")];
  if (platform === "win32") return [...folders, ...inEachVersion(path.join(env.APPDATA ?? home, "Python"), "Scripts")];
  if (platform === "darwin") {
    folders.push(...inEachVersion(path.join(home, "Library", "Python"), "bin"), "/opt/homebrew/bin");
  }
  return [...folders, "/usr/local/bin"];
}

/** The newest Python comes first. */
function inEachVersion(parent: string, child: string): string[] {
  try {
    const versions = readdirSync(parent).sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
    return versions.map((version) => path.join(parent, version, child));
  } catch {
    return [];
  }
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
