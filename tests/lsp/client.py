"""A small client of the language server, which waits for each answer."""

import json
import subprocess

from harness import COMMAND, TIMEOUT, TriasTest


def frame(message):
    body = (
        message
        if isinstance(message, bytes)
        else json.dumps({"jsonrpc": "2.0", **message}).encode()
    )
    return b"Content-Length: %d\r\n\r\n" % len(body) + body


def utf16_index(line, units):
    return len(line.encode("utf-16-le")[: 2 * units].decode("utf-16-le"))


def edited(text, edits):
    lines = text.split("\n")
    for edit in sorted(edits, key=lambda edit: -edit["range"]["start"]["character"]):
        start, end = edit["range"]["start"], edit["range"]["end"]
        line = lines[start["line"]]
        rest = utf16_index(line, end["character"])
        before = line[: utf16_index(line, start["character"])]
        lines[start["line"]] = before + edit["newText"] + line[rest:]
    return "\n".join(lines)


class Client:
    def __init__(self, folder, command=COMMAND):
        self.folder = folder
        self.process = subprocess.Popen(
            [*command, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.texts = {}
        self.diagnostics = {}
        self.last_id = 0
        self.request("initialize", {"rootUri": folder.as_uri(), "capabilities": {}})

    def close(self):
        self.request("shutdown", None)
        self.notify("exit", None)
        self.process.communicate(timeout=TIMEOUT)
        return self.process.returncode

    def send(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(length))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def reply(self):
        while "method" in (message := self.receive()):
            pass
        return message

    def notify(self, method, parameters):
        self.send(frame({"method": method, "params": parameters}))

    def request(self, method, parameters):
        self.last_id += 1
        self.send(frame({"id": self.last_id, "method": method, "params": parameters}))
        return self.reply()

    def uri(self, name):
        return (self.folder / name).as_uri()

    def wait_for_diagnostics(self, name):
        """They are sent together, so a request after the first gets behind them all."""
        while self.receive().get("params", {}).get("uri") != self.uri(name):
            pass
        self.request("$/nothing", None)
        return self.diagnostics[self.uri(name)]

    def open(self, name, text=None):
        self.texts[name] = (self.folder / name).read_text() if text is None else text
        document = {
            "uri": self.uri(name),
            "version": 1,
            "languageId": "trias",
            "text": self.texts[name],
        }
        self.notify("textDocument/didOpen", {"textDocument": document})
        return self.wait_for_diagnostics(name)

    def change(self, name, *changes):
        parameters = {"textDocument": {"uri": self.uri(name)}, "contentChanges": changes}
        self.notify("textDocument/didChange", parameters)
        return self.wait_for_diagnostics(name)

    def position(self, name, marked):
        """`marked` is a piece of the text, with a | where the cursor is."""
        index = self.texts[name].index(marked.replace("|", "")) + marked.index("|")
        *lines, last = self.texts[name][:index].split("\n")
        return {"line": len(lines), "character": len(last.encode("utf-16-le")) // 2}

    def ask(self, method, name, marked=None, **more):
        cursor = {"position": self.position(name, marked)} if marked else {}
        parameters = {"textDocument": {"uri": self.uri(name)}, **cursor, **more}
        reply = self.request("textDocument/" + method, parameters)
        return reply["result"] if "result" in reply else reply["error"]


class ServerTest(TriasTest):
    def start(self, files):
        for name, text in files.items():
            self.write(name, text)
        client = Client(self.folder)
        self.addCleanup(lambda: self.assertEqual(client.close(), 0))
        return client

    def places(self, locations):
        """As "file:line:column", from 0."""
        starts = [(one["uri"].rpartition("/")[2], one["range"]["start"]) for one in locations]
        return [f"{name}:{start['line']}:{start['character']}" for name, start in starts]
