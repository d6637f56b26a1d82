// Starts `trias lsp` for the files of the trias language.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
function activate() {
  /** @type {string} */
  const command = vscode.workspace.getConfiguration("trias").get("path", "trias");
  client = new LanguageClient(
    "trias",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ scheme: "file", language: "trias" }],
      synchronize: {
        fileEvents: vscode.workspace.createFileSystemWatcher("**/*.{args,s,asm,inc,cfg,png,wav}"),
      },
    },
  );
  return client.start();
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.stop();
}

module.exports = { activate, deactivate };
