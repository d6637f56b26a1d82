// Drives the server that the arguments name, and prints what it says of a small source.
"use strict";

const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { pathToFileURL } = require("node:url");
const lsp = require("vscode-languageserver-protocol/node");

async function main() {
  const server = spawn(process.argv[2], [...process.argv.slice(3), "lsp"]);
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest(lsp.InitializeRequest.type, { rootUri: null, capabilities: {} });

  const textDocument = { uri: pathToFileURL("never saved.s").href };
  const text = " nop\n .if 0\n rts\n .endif\n";
  await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { ...textDocument, languageId: "trias", version: 1, text },
  });
  const range = lsp.Range.create(0, 0, 4, 0);
  const hints = await connection.sendRequest(lsp.InlayHintRequest.type, { textDocument, range });
  const tokens = await connection.sendRequest(lsp.SemanticTokensRequest.type, { textDocument });

  await connection.sendRequest(lsp.ShutdownRequest.type);
  const ended = once(server, "exit");
  await connection.sendNotification(lsp.ExitNotification.type);
  const [exit] = await ended;
  console.log(JSON.stringify({ hints: hints.map((hint) => hint.label), dimmed: tokens.data, exit }));
}

main();
