// Starts `skolem lsp`, and shows the Core of the declaration under the cursor.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const CORE_SCHEME = "skolem-core";

/**
 * @param {LanguageClient} client
 * @param {"paper" | "exact"} view
 */
async function showCore(client, view) {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const at = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
  try {
    /** @type {{ text: string }} */
    const core = await client.sendRequest("skolem/core", { ...at, view });
    const uri = vscode.Uri.from({ scheme: CORE_SCHEME, path: "Core", query: core.text });
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  } catch (refusal) {
    // A notification would turn the program's text into links; a dialog does not.
    vscode.window.showWarningMessage(refusal instanceof Error ? refusal.message : String(refusal), { modal: true });
  }
}

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("skolem");
  const server = { command: settings.get("path", "skolem"), args: ["lsp", ...settings.get("arguments", [])] };
  const languages = ["haskell", "literate haskell"];
  const client = new LanguageClient("skolem", server, {
    documentSelector: languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
    initializationOptions: { dialect: settings.get("dialect") },
    synchronize: { configurationSection: "skolem" },
  });
  context.subscriptions.push(
    client,
    vscode.workspace.registerTextDocumentContentProvider(CORE_SCHEME, { provideTextDocumentContent: (uri) => uri.query }),
    vscode.commands.registerCommand("skolem.core", () => showCore(client, "paper")),
    vscode.commands.registerCommand("skolem.exactCore", () => showCore(client, "exact")),
  );
  await client.start();
};
