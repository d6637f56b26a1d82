"""What the language server says of a project."""

from client import ServerTest, edited

MAIN = """\
        .org $8000
        .include "lib/math.inc"
; Where it all begins.
; Never returns.
start:  lda #LIVES
        bump score
        jsr math::double
@loop:  lda $02FF,x
        bne @loop
other:  bump lives
@loop:  jmp @loop
        .if LIVES > 5
        jsr start ; "start"
        .endif
"""
MATH = """\
LIVES = 3 ; at first
score = $10
lives = $11
        .macro bump where
again:  inc where
        beq again
        .endmacro
        .scope math
        .proc double
        asl a
        rts
        .endproc
        .endscope
"""
PROJECT = {"main.s": MAIN, "lib/math.inc": MATH}
WHOLE = {"start": {"line": 0, "character": 0}, "end": {"line": 999, "character": 0}}


class Messages(ServerTest):
    def test_come_from_the_unsaved_text_in_utf16_columns(self):
        client = self.start({"main.s": " nop\n"})
        (error,) = client.open("main.s", ' .byte "\U0001f600", nowhere\n')
        self.assertEqual((error["code"], error["range"]["start"]["character"]), ("undefined", 13))
        self.assertEqual(client.change("main.s", {"range": error["range"], "text": "1"}), [])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["main.s"])

    def test_an_included_file_is_built_from_its_root(self):
        client = self.start(PROJECT)
        self.assertEqual(client.open("lib/math.inc"), [])
        client.change("lib/math.inc", {"text": MATH.replace("LIVES", "LIFE")})
        self.assertIn("LIVES", client.diagnostics[client.uri("main.s")][0]["message"])
        client.change("lib/math.inc", {"text": MATH})
        self.assertEqual(client.diagnostics[client.uri("main.s")], [])

    def test_the_project_file_gives_the_command(self):
        client = self.start({"trias.args": "-D N=1 -c huc6280 src/a.s", "src/a.s": " st0 #N\n"})
        self.assertEqual(client.open("src/a.s"), [])
        self.write("trias.args", "--nonsense")
        client.notify("workspace/didChangeWatchedFiles", {"changes": []})
        self.assertIn("unknown option", client.wait_for_diagnostics("trias.args")[0]["message"])

    def test_another_dialect_gives_no_false_errors(self):
        client = self.start({})
        self.assertEqual(
            client.open("new.s", '.import far\n.segment "CODE"\n: jsr far\n bne :-\n'), []
        )

    def test_quick_fixes(self):
        source = "target: lda tagret\n ldaa #1\n bne far\n .res 200\nfar: rts\n"
        client = self.start({"main.s": source})
        client.open("main.s")
        actions = client.ask("codeAction", "main.s", range=WHOLE)
        edits = [action["edit"]["changes"][client.uri("main.s")][0] for action in actions]
        self.assertEqual(
            edited(source, edits), "target: lda target\n lda #1\n jne far\n .res 200\nfar: rts\n"
        )


class Questions(ServerTest):
    def setUp(self):
        self.client = self.start(PROJECT)
        self.client.open("main.s")
        self.client.open("lib/math.inc")

    def definition(self, marked, name="main.s"):
        return self.places(self.client.ask("definition", name, marked))

    def hover(self, marked):
        return self.client.ask("hover", "main.s", marked)["contents"]["value"]

    def rename(self, name, marked, new):
        changes = self.client.ask("rename", name, marked, newName=new)["changes"]
        return [
            edited(text, changes.get(self.client.uri(name), [])) for name, text in PROJECT.items()
        ]

    def completions(self, marked):
        return {item["label"] for item in self.client.ask("completion", "main.s", marked)["items"]}

    def test_definitions(self):
        self.assertEqual(self.definition("math::dou|ble"), ["math.inc:8:14"])
        self.assertEqual(self.definition("ma|th::double"), ["math.inc:7:15"])
        self.assertEqual(self.definition("jmp |@loop"), ["main.s:10:0"])
        self.assertEqual(self.definition("bump sc|ore"), ["math.inc:1:0"])
        self.assertEqual(self.definition("bu|mp score"), ["math.inc:3:15"])
        self.assertEqual(self.definition("inc wh|ere", "lib/math.inc"), ["math.inc:3:20"])
        included = self.client.ask("definition", "main.s", "lib/|math")
        self.assertEqual(self.places([included]), ["math.inc:0:0"])

    def test_references(self):
        found = self.client.ask(
            "references", "main.s", "#LI|VES", context={"includeDeclaration": True}
        )
        self.assertEqual(self.places(found), ["main.s:4:13", "main.s:11:12", "math.inc:0:0"])

    def test_rename_keeps_to_one_meaning(self):
        self.assertEqual(
            self.rename("main.s", "bne @l|oop", "@x"), [MAIN.replace("@loop", "@x", 2), MATH]
        )
        for name, marked, old in (
            ("lib/math.inc", "beq ag|ain", "again"),
            ("lib/math.inc", "bump wh|ere", "where"),
            ("main.s", "bump |score", "score"),
            ("main.s", "|bump score", "bump"),
        ):
            with self.subTest(old):
                expected = [text.replace(old, "new") for text in PROJECT.values()]
                self.assertEqual(self.rename(name, marked, "new"), expected)

    def test_rename_reaches_skipped_code_but_not_comments(self):
        expected = MAIN.replace("start:", "new:").replace("jsr start", "jsr new")
        self.assertEqual(self.rename("main.s", "|start:", "new")[0], expected)

    def test_a_rename_that_would_change_the_program_is_refused(self):
        for new, reason in (("lives", "break the build"), ("1x", "no name")):
            self.assertIn(
                reason, self.client.ask("rename", "main.s", "bump |score", newName=new)["message"]
            )
        self.assertIn("no name", self.client.ask("prepareRename", "main.s", "l|da #")["message"])

    def test_hover(self):
        self.assertIn("`start` = $8002", self.hover("st|art:"))
        self.assertIn("Where it all begins.  \nNever returns.", self.hover("st|art:"))
        self.assertRegex(self.hover("::d|ouble"), r"`math::double` = \$8000, bank 0, 2 bytes")
        self.assertRegex(self.hover("#L|IVES"), r"(?s)= `3` .*at first")
        self.assertRegex(self.hover("l|da $02FF"), r"(?s)BD FF 02.*cycles: 4/5; changes N Z")
        self.assertIn("macro `bump where`", self.hover("b|ump score"))

    def test_outline_and_workspace_symbols(self):
        outline = self.client.ask("documentSymbol", "lib/math.inc")
        self.assertEqual(
            {one["name"] for one in outline}, {"LIVES", "score", "lives", "math", "double", "bump"}
        )
        (found,) = self.client.request("workspace/symbol", {"query": "dbl"})["result"]
        self.assertEqual((found["name"], found["containerName"]), ("double", "math"))

    def test_completion(self):
        self.assertEqual(self.completions("math::|double"), {"double"})
        self.assertEqual(self.completions("#LIV|ES"), {"LIVES", "lives"})
        self.assertEqual(self.completions("bne @|loop"), {"@loop"})
        self.assertEqual(self.completions("start:  ld|a"), {"lda", "ldx", "ldy"})
        self.assertEqual(self.completions(".inclu|de"), {".include"})
        self.assertEqual(self.completions("bu|mp score"), {"bump"})

    def test_cycles_and_dimmed_lines(self):
        hints = self.client.ask("inlayHint", "main.s", range=WHOLE)
        labels = {hint["position"]["line"]: hint["label"] for hint in hints}
        self.assertEqual(labels, {4: "2", 6: "6", 7: "4/5", 8: "2/3", 10: "3"})
        self.assertEqual(
            self.client.ask("semanticTokens/full", "main.s")["data"], [12, 0, 27, 0, 0]
        )
        self.assertEqual(self.client.ask("semanticTokens/full", "lib/math.inc")["data"], [])

    def test_a_macro_without_its_end_hides_nothing(self):
        broken = MATH.replace(".endmacro", "")
        errors = self.client.change("lib/math.inc", {"text": broken})
        self.assertIn("unclosed", [error["code"] for error in errors])
        self.assertEqual(self.definition("math::dou|ble"), ["math.inc:8:14"])
        self.assertIn("cycles: 2", self.hover("l|da #"))


class OtherPrograms(ServerTest):
    def test_the_65816_shows_its_widths(self):
        client = self.start({"a.s": " .cpu 65816\n rep #$20\n lda #1\n"})
        client.open("a.s")
        labels = [hint["label"] for hint in client.ask("inlayHint", "a.s", range=WHOLE)]
        self.assertEqual(labels[1], "3 a16 i8")

    def test_an_unused_routine_is_dimmed(self):
        source = (
            " .console nes\n .section code, fixed\n .proc reset\n jmp reset\n .endproc\n"
            " .proc spare\n rts\n .endproc\n .vectors reset=reset\n"
        )
        client = self.start({"a.s": source})
        client.open("a.s")
        self.assertEqual(client.ask("semanticTokens/full", "a.s")["data"][::5], [5, 1])
        self.assertIn("left out", client.ask("hover", "a.s", "sp|are")["contents"]["value"])

    def test_every_dialect_has_definitions_and_renames(self):
        for command, source in (
            ("ca65 -t none a.s", "wait: nop\n jmp wait\n"),
            (
                "pceas a.s",
                " .org $E000\njump .macro\n jmp \\1\n .endm\nwait: jump wait\n jmp wait\n",
            ),
            ("asar a.s a.sfc", "org $8000\nwait: nop\n jmp wait\n"),
            ("spcasm a.s", "org $200\nwait: nop\n jmp wait\n"),
        ):
            with self.subTest(command):
                client = self.start({"trias.args": command, "a.s": source})
                client.open("a.s")
                line = source[: source.index("wait")].count("\n")
                self.assertEqual(
                    self.places(client.ask("definition", "a.s", "jmp w|ait")), [f"a.s:{line}:0"]
                )
                changes = client.ask("rename", "a.s", "jmp w|ait", newName="idle")["changes"]
                self.assertEqual(
                    edited(source, changes[client.uri("a.s")]), source.replace("wait", "idle")
                )
