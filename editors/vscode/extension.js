// @ts-check
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
exports.activate = () => {
  const settings = vscode.workspace.getConfiguration("gently");
  const options = ["modulePath", "warn", "allow", "glr"].map((name) => [name, settings.get(name)]);
  client = new LanguageClient(
    "gently",
    { command: settings.get("path", "gently"), args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "gentle" })),
      initializationOptions: Object.fromEntries(options),
    },
  );
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
