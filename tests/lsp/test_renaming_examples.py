"""Renaming each symbol of the examples, one after another, must leave their bytes the same."""

import re
import shutil

from client import Client, ServerTest, edited
from harness import COMMAND, ROOT, execute


def definitions(client, name):
    """The outline's and the local labels, last first, so that a rename moves none."""
    outline = client.ask("documentSymbol", name) or []
    found = [tuple(one["location"]["range"]["start"].values()) for one in outline]
    lines = client.texts[name].split("\n") if outline else []
    found += [(number, 1) for number, line in enumerate(lines) if re.match(r"@\w+:", line)]
    return [
        {"line": line, "character": column} for line, column in sorted(set(found), reverse=True)
    ]


def apply(client, changes):
    for name in client.texts:
        if client.uri(name) in changes:
            client.texts[name] = edited(client.texts[name], changes[client.uri(name)])
            document = {"uri": client.uri(name)}
            parameters = {
                "textDocument": document,
                "contentChanges": [{"text": client.texts[name]}],
            }
            client.notify("textDocument/didChange", parameters)


class Examples(ServerTest):
    def build(self, folder):
        result = execute([*COMMAND, "@trias.args", "-o", "game.out"], folder)
        self.assertEqual((result.status, result.stderr), (0, ""))
        return (folder / "game.out").read_bytes()

    def rename_all(self, folder):
        client = Client(folder)
        for path in [*folder.parent.glob("*/*.s"), *folder.parent.glob("*/*.inc")]:
            if path.parent == folder or (folder.name, path.parent.name) == ("snes", "spc"):
                client.open(str(path))
        count = 0
        for name in [name for name in client.texts if name.startswith(f"{folder}/")]:
            for cursor in definitions(client, name):
                count += 1
                mark = "@" if client.texts[name].split("\n")[cursor["line"]].startswith("@") else ""
                answer = client.ask(
                    "rename", name, position=cursor, newName=f"{mark}renamed_{count}"
                )
                self.assertIn("changes", answer, (name, cursor))
                apply(client, answer["changes"])
        self.assertEqual(client.close(), 0)
        for name, text in client.texts.items():
            self.write(name, text)
        return count

    def test_each_example(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        folders = sorted(path.parent for path in self.folder.glob("examples/*/trias.args"))
        self.assertGreaterEqual(len(folders), 5)
        for folder in folders:
            with self.subTest(folder.name):
                before = self.build(folder)
                self.assertGreater(self.rename_all(folder), 10)
                self.assertEqual(self.build(folder), before)
