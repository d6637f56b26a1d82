"""Renaming each symbol of the examples, one after another, must leave their bytes the same."""

import shutil

from client import Client, ServerTest, edited
from harness import ROOT


class Examples(ServerTest):
    def rename_all(self, client, names):
        """Each rename is applied, and builds on the ones before. Returns how many there were."""
        count = 0
        for name in names:
            for number in range(len(client.ask("documentSymbol", name) or [])):
                cursor = client.ask("documentSymbol", name)[number]["location"]["range"]["start"]
                count += 1
                answer = client.ask("rename", name, position=cursor, newName=f"renamed_{count}")
                self.assertIn("changes", answer, (name, cursor))
                for other in names:
                    if edits := answer["changes"].get(client.uri(other)):
                        client.texts[other] = edited(client.texts[other], edits)
                        change = {"textDocument": {"uri": client.uri(other)}, "contentChanges": [{"text": client.texts[other]}]}
                        client.notify("textDocument/didChange", change)
        return count

    def test_each_example(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        projects = sorted(self.folder.glob("examples/*/trias.args"))
        self.assertGreaterEqual(len(projects), 5)
        for project in projects:
            with self.subTest(project.parent.name):
                folder = project.parent
                self.trias(f"@{project.name}", "-o", "before.bin", cwd=folder)
                client = Client(folder)
                names = [str(path.relative_to(folder)) for path in folder.rglob("*") if path.suffix in (".s", ".inc")]
                for name in names:
                    client.open(name)
                self.assertGreater(self.rename_all(client, names), 10)
                self.assertEqual(client.close(), 0)
                for name in names:
                    (folder / name).write_text(client.texts[name])
                self.trias(f"@{project.name}", "-o", "after.bin", cwd=folder)
                self.assertEqual((folder / "after.bin").read_bytes(), (folder / "before.bin").read_bytes())
