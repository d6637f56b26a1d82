"""The man page and the completions work, and name all that --help names."""

import os
import pty
import re
import subprocess

from harness import ROOT, TIMEOUT, TriasTest, need

BASH = ROOT / "src/packaging/trias.bash"
ZSH = ROOT / "src/packaging/trias.zsh"
MANUAL = ROOT / "docs/trias.1"
RECORDER = 'trias() { printf "%s\\n" "$*" >> typed; }\n'

# Before and after a press of Tab.
COMPLETIONS = {
    "disa": "disasm",
    "gam": "game.s",
    "--cpu huc": "--cpu huc6280",
    "--cpu=sp": "--cpu=spc700",
    "game.s -f ns": "game.s -f nspc",
    "-o gam": "-o game.s",
    "--che": "--check",
    "-Wer": "-Werror",
    "disasm --cpu 65c": "disasm --cpu 65c02",
    "ca65 --color=ne": "ca65 --color=never",
    "ca65 --vers": "ca65 --vers",
    "asar gam": "asar game.s",
}


class Shells(TriasTest):
    def check_completions(self, *shell):
        need(shell[0])
        self.write("game.s", "")
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        env = {**os.environ, "HOME": str(self.folder), "ZDOTDIR": str(self.folder), "TERM": "vt100"}
        streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
        process = subprocess.Popen(
            shell, cwd=self.folder, env=env, start_new_session=True, **streams
        )
        self.addCleanup(process.kill)
        os.close(terminal)
        os.write(
            keyboard, "".join(f"trias {line}\t\n" for line in COMPLETIONS).encode() + b"exit\n"
        )
        process.wait(TIMEOUT)
        self.assertEqual(self.text("typed").splitlines(), list(COMPLETIONS.values()))

    def test_bash(self):
        self.write(".bashrc", f'{RECORDER}source "{BASH}"\n')
        self.check_completions("bash", "-i")

    def test_zsh(self):
        self.write(".functions/_trias", ZSH.read_text())
        self.write(
            ".zshrc", f"{RECORDER}fpath+=(~/.functions)\nautoload compinit\ncompinit -u -D\n"
        )
        self.check_completions("zsh", "--no-globalrcs", "-i")

    def test_the_man_page_formats_without_a_warning(self):
        result = self.tool("groff", "-man", "-ww", "-Tascii", "-P-cbou", MANUAL)
        self.assertEqual(result.stderr, "")
        self.assertIn("-o, --output file", result.stdout)

    def test_nothing_is_left_out(self):
        text = self.trias("--help").stdout
        words = set(re.findall(r"--[a-z]+", text))
        for listed in re.findall(r"^(?:CPUs|Dialects): (.*)", text, re.M):
            words.update(re.findall(r"\w+", listed.replace("(the default)", "")))
        self.assertLessEqual({"--map", "spc700", "ca65"}, words)
        for path in (BASH, ZSH, MANUAL, ROOT / "docs/command-line.md"):
            found = set(re.findall(r"(?:--)?\w+", path.read_text().replace("\\-", "-")))
            self.assertEqual(words - found, set(), path.name)
