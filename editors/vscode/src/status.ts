// The item in the status bar, and the menu that it opens.
import * as vscode from "vscode";
import { isChecked, type Server } from "./server.ts";
import { summarise } from "./summary.ts";

const MENU_COMMAND = "lg-lsp.showMenu";

export function createStatusItem(server: Server, extensionId: string): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("lg-lsp.status", vscode.StatusBarAlignment.Right, 0);
  item.name = "lg-lsp";
  item.command = MENU_COMMAND;
  let wasChecked: boolean | undefined; // Our entries in VS Code's menus come and go with the item.

  function update(): void {
    const document = vscode.window.activeTextEditor?.document;
    const checked = document !== undefined && isChecked(document);
    if (checked !== wasChecked) void vscode.commands.executeCommand("setContext", "lg-lsp.documentIsChecked", checked);
    wasChecked = checked;
    if (!checked) {
      item.hide();
      return;
    }
    const findings = vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ source, severity }) => source === "lg-lsp" && severity !== vscode.DiagnosticSeverity.Hint);
    const { text, tooltip, alarm } = summarise(server.state, server.statusOf(document), findings.length);
    item.text = text;
    item.tooltip = tooltip;
    item.backgroundColor = alarm && new vscode.ThemeColor(`statusBarItem.${alarm}Background`);
    item.show();
  }

  update();
  return vscode.Disposable.from(
    item,
    server.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update), // This also fires when a document's language changes.
    vscode.languages.onDidChangeDiagnostics(update),
    vscode.commands.registerCommand(MENU_COMMAND, () => showMenu(extensionId)),
  );
}

async function showMenu(extensionId: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(
    [
      { label: "$(type-hierarchy) Show Linkage", command: "lg-lsp.showLinkage" },
      { label: "$(wand) Fix All Confident Findings", command: "lg-lsp.fixDocument" },
      { label: "$(gear) Open Settings", command: "workbench.action.openSettings", argument: `@ext:${extensionId}` },
      { label: "$(debug-restart) Restart Server", command: "lg-lsp.restart" },
      { label: "$(output) Show Log", command: "lg-lsp.showLog" },
    ],
    { title: "lg-lsp" },
  );
  if (choice) await vscode.commands.executeCommand(choice.command, choice.argument);
}
