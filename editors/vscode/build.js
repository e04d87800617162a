// Bundles the extension and the panel's script, and gathers the licences of all that the bundles hold.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const common = { bundle: true, minify: true, target: "es2022", logLevel: "warning" };
buildSync({ ...common, entryPoints: ["src/webview/main.ts"], outfile: "dist/panel.js" });
const { metafile } = buildSync({
  ...common,
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  platform: "node",
  external: ["vscode"],
  metafile: true,
});

const folders = Object.keys(metafile.inputs).flatMap((input) => input.match(/.*node_modules\/(?:@.*?\/)?[^/]+/) ?? []);
const notices = [...new Set(folders)].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
  return `The extension includes ${name} ${version}, under these terms.\n\n${readFileSync(`${folder}/${licence}`)}`;
});
writeFileSync("LICENSE.txt", [readFileSync("../../LICENSE"), ...notices].join(`\n${"-".repeat(80)}\n\n`));
