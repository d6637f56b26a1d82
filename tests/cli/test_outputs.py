"""No failure harms an earlier file or leaves one behind."""

import os
import resource
import shutil
import signal
import stat
import subprocess

from harness import COMMAND, SANITIZED, TIMEOUT, TRIAS, TriasTest, execute

NOBODY = 65534
BOTH = ("a.s", "-o", "a.bin", "-l", "a.lst")


def limit(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


class OutputTest(TriasTest):
    def setUp(self):
        self.write("a.s", '.incbin "data"\n')
        self.write("data", b"new")
        self.write("a.bin", b"old image")
        self.write("a.lst", b"old listing")

    def snapshot(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def harmless_failure(self, *arguments, **options):
        before = self.snapshot()
        result = self.trias(*arguments, status=1, **options)
        self.assertEqual(self.snapshot(), before)
        return result.stderr


class Replacing(OutputTest):
    def test_leaves_only_the_outputs(self):
        before = set(self.snapshot())
        self.trias(*BOTH)
        self.assertEqual((set(self.snapshot()), self.read("a.bin")), (before, b"new"))
        self.assertIn(".incbin", self.text("a.lst"))

    def test_a_reader_keeps_the_old_file(self):
        with open(self.folder / "a.bin", "rb") as old:
            self.trias(*BOTH)
            self.assertEqual(old.read(), b"old image")

    def test_permissions_are_kept_and_a_new_file_follows_the_umask(self):
        os.chmod(self.folder / "a.bin", 0o765)
        self.trias(*BOTH, "-M", "a.d", umask=0o027)
        modes = [stat.S_IMODE(os.stat(self.folder / name).st_mode) for name in ("a.bin", "a.d")]
        self.assertEqual(modes, [0o765, 0o640])

    def test_the_owner_is_kept(self):
        owner = (NOBODY, NOBODY) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        os.chown(self.folder / "a.bin", *owner)
        self.trias(*BOTH)
        about = os.stat(self.folder / "a.bin")
        self.assertEqual((about.st_uid, about.st_gid), owner)

    def test_links_are_written_through(self):
        (self.folder / "sub").mkdir()
        os.symlink("../a.bin", self.folder / "sub/near")
        os.symlink("sub/near", self.folder / "far")
        os.symlink("fresh.lst", self.folder / "sub/dangling")
        self.trias("a.s", "-o", "far", "-l", "sub/dangling")
        self.assertEqual(
            (self.read("a.bin"), os.readlink(self.folder / "far")), (b"new", "sub/near")
        )
        self.assertIn(".incbin", self.text("sub/fresh.lst"))

    def test_the_longest_name(self):
        self.trias("a.s", "-o", "n" * 255)
        self.assertEqual(self.read("n" * 255), b"new")

    def test_a_device_takes_several_outputs(self):
        os.symlink("/dev/null", self.folder / "null")
        self.trias("a.s", "-o", "null", "-l", "null")
        self.assertTrue((self.folder / "null").is_char_device())

    def test_a_named_pipe(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.trias("a.s", "-o", "pipe")
        self.assertEqual(os.read(reader, 99), b"new")

    def test_a_redirection_is_added_to(self):
        for stream in ("stdout", "stderr"):
            with open(self.folder / "a.bin", "ab") as log:
                self.trias("a.s", "-o", f"/dev/{stream}", **{stream: log})
        self.assertEqual(self.read("a.bin"), b"old imagenewnew")


class Collisions(OutputTest):
    def spellings(self, name):
        os.symlink(name, self.folder / f"link-{name}")
        if not (self.folder / "here").exists():
            os.symlink(".", self.folder / "here")
        return [
            name,
            f"./{name}",
            self.folder / name,
            f"link-{name}",
            f"here/{name}",
            f"../{self.folder.name}//{name}",
        ]

    def test_no_output_replaces_an_input(self):
        for name in ("a.s", "data"):
            os.link(self.folder / name, self.folder / f"hard-{name}")
            for spelling in [*self.spellings(name), f"hard-{name}"]:
                for option in ("-o", "-l", "-M", "--map"):
                    with self.subTest(spelling=spelling, option=option):
                        message = self.harmless_failure("a.s", option, spelling)
                        self.assertIn(f"would replace the input '{name}'", message)

    def test_nor_does_the_default_output(self):
        self.write("a.s", '.incbin "a.bin"')
        self.assertIn("would replace the input 'a.bin'", self.harmless_failure("a.s"))

    def test_nor_a_redirection(self):
        with open(self.folder / "a.s", "ab") as source:
            self.assertIn("would replace", self.harmless_failure("a.s", "-l", "-", stdout=source))
        before = self.snapshot()
        result = self.tool("sh", "-c", '"$@" - -o a.s < a.s', "sh", *COMMAND, status=1)
        self.assertIn("would replace", result.stderr)
        self.assertEqual(self.snapshot(), before)

    def test_nor_a_patch_of_its_own_source(self):
        self.write("a.asm", "norom\norg 0\ndb 1\n")
        for spelling in self.spellings("a.asm"):
            self.assertRegex(self.harmless_failure("asar", "a.asm", spelling), "source|input")

    def test_no_output_replaces_another(self):
        for name in ("a.bin", "fresh"):
            for spelling in self.spellings(name):
                with self.subTest(spelling):
                    message = self.harmless_failure("a.s", "-o", name, "-l", spelling)
                    self.assertRegex(message, "are the same file|would both go to")

    def test_standard_output_takes_one(self):
        self.assertIn("both go to standard output", self.harmless_failure("a.s", "-o-", "-l-"))
        self.assertIn("the same file", self.harmless_failure("a.s", "-o-", "-l", "/dev/stdout"))


class Failures(OutputTest):
    def test_an_error_in_the_source(self):
        self.write("a.s", ".byte 256")
        self.assertIn("a.s:1:7: error", self.harmless_failure(*BOTH))

    def test_impossible_paths(self):
        (self.folder / "sub").mkdir()
        os.symlink("loop", self.folder / "loop")
        for path, reason in (
            ("none/a.d", "its folder does not exist"),
            ("sub", "it is a folder"),
            ("data/a.d", "Not a directory"),
            ("loop", "symbolic links"),
        ):
            self.assertRegex(
                self.harmless_failure(*BOTH, "-M", path), f"cannot write '{path}': .*{reason}"
            )

    def test_no_room_for_the_second_file(self):
        self.write("a.s", "nop\n" * 60000)
        message = self.harmless_failure(*BOTH, preexec_fn=limit(resource.RLIMIT_FSIZE, 1 << 20))
        self.assertIn("cannot write 'a.lst'", message)

    def test_a_full_device(self):
        self.assertIn("No space left", self.harmless_failure(*BOTH, "-M", "/dev/full"))
        with open("/dev/full", "wb") as full:
            self.assertIn("No space left", self.harmless_failure("--help", stdout=full))

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        message = self.harmless_failure("a.s", "-l", "-", stdout=writer)
        self.assertEqual(message, "trias: error: cannot write standard output: Broken pipe\n")

    def test_closed_standard_output(self):
        message = self.harmless_failure("a.s", "-l", "-", preexec_fn=lambda: os.close(1))
        self.assertIn("cannot write standard output", message)

    def test_failed_allocations(self):
        self.write(
            "a.s", "".join(f"label{number}: .byte 1 ; {'x' * 200}\n" for number in range(60000))
        )
        for megabytes in (12, 16, 20, 24, 28):
            if SANITIZED:
                size = f":allocator_may_return_null=1:max_allocation_size_mb={megabytes // 3}"
                options = {"env": {"ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + size}}
            else:
                options = {"preexec_fn": limit(resource.RLIMIT_AS, megabytes << 20)}
            self.assertRegex(self.harmless_failure(*BOTH, **options), "error: .*memory")


class Permissions(OutputTest):
    """Root may write anywhere, so it runs a copy of the command as another user."""

    def setUp(self):
        super().setUp()
        shutil.copy(TRIAS, self.folder / "trias")
        for path in (self.folder, *self.folder.iterdir()):
            path.chmod(0o777)

    def trias(self, *arguments, status):
        user = {"user": NOBODY, "group": NOBODY} if os.geteuid() == 0 else {}
        result = execute(["./trias", *arguments], self.folder, **user)
        self.assertEqual(result.status, status, result.stderr)
        return result

    def test_a_read_only_folder(self):
        (self.folder / "sub").mkdir(0o555)
        self.assertIn("'sub/a.d': Permission denied", self.harmless_failure(*BOTH, "-M", "sub/a.d"))

    def test_a_read_only_file(self):
        (self.folder / "a.lst").chmod(0o444)
        self.assertIn("'a.lst': Permission denied", self.harmless_failure(*BOTH))

    def test_an_unreadable_input_is_not_passed_over(self):
        self.write("lib/data", b"other")
        (self.folder / "data").chmod(0)
        message = self.trias("a.s", "-Ilib", status=1).stderr
        self.assertIn("cannot read 'data': Permission denied", message)

    def test_a_refused_rename_undoes_the_others(self):
        # In a sticky folder, another user's file can be written to but not replaced.
        self.write("sticky/a.bin", b"old").chmod(0o666)
        (self.folder / "sticky").chmod(0o1777 if os.geteuid() == 0 else 0o555)
        message = self.harmless_failure("a.s", "-o", "sticky/a.bin", "-l", "a.lst", "-M", "a.d")
        self.assertIn("cannot write 'sticky/a.bin'", message)


class Interrupts(OutputTest):
    def start(self, *arguments, sigint=signal.SIG_DFL):
        process = subprocess.Popen(
            [*COMMAND, *arguments],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, sigint),
        )
        self.addCleanup(process.kill)
        return process

    def test_while_a_pipe_is_full(self):
        self.write("a.s", "nop\n" * 20000)
        before = self.snapshot()
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("a.s", "-l", "-")
            process.stdout.read(1)
            process.send_signal(number)
            self.assertEqual(
                process.communicate(timeout=TIMEOUT)[1], b"trias: error: interrupted\n"
            )
            self.assertEqual((process.returncode, self.snapshot()), (-number, before))

    def test_an_ignored_signal_stays_ignored(self):
        self.write("a.s", "nop\n" * 20000)
        process = self.start("a.s", "-l", "-", sigint=signal.SIG_IGN)
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=TIMEOUT)
        self.assertEqual((process.returncode, self.read("a.bin")), (0, b"\xea" * 20000))

    def test_while_files_are_written(self):
        # A signal that is blocked and pending from the start is first seen with a file written.
        def interrupt_early():
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
            os.kill(os.getpid(), signal.SIGTERM)

        before = self.snapshot()
        result = self.trias(*BOTH, status=-signal.SIGTERM, preexec_fn=interrupt_early)
        self.assertEqual((result.stderr, self.snapshot()), ("trias: error: interrupted\n", before))
