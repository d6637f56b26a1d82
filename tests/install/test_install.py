"""The installed command and library, used from outside the checkout."""

import os
import re
import shlex
import shutil

from harness import BUILD, ROOT, SANITIZED, TriasTest, need

EXAMPLES = {"nes": "*.nes", "pce": "*.pce", "spc": "*.spc"}


def cached(name):
    """A setting of the build under test, whose library may need its sanitizers linked in."""
    return re.search(rf"^{name}:\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M)[1]


def documented(language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1]


class Installed(TriasTest):
    def build_examples(self, prefix):
        for name, pattern in EXAMPLES.items():
            copy = self.folder / "examples" / name
            shutil.copytree(
                ROOT / "examples" / name, copy, ignore=shutil.ignore_patterns(pattern, "*.d")
            )
            self.tool("make", "-C", copy, f"TRIAS={prefix}/bin/trias")
            (image,) = copy.glob(pattern)
            self.trias(copy / "main.s", "-o", image.name)
            self.assertEqual(image.read_bytes(), self.read(image.name))

    def check_tools(self, prefix):
        folder = self.tool(prefix / "bin/trias", "--tools").stdout.rstrip("\n")
        self.assertEqual(folder, f"{prefix}/libexec/trias")
        self.assertIn("Usage: trias pceas", self.tool(f"{folder}/pceas", "--help").stdout)
        self.assertEqual(os.listdir(prefix / "bin"), ["trias"])

    def build_demo_with_cmake(self, prefix, *options):
        self.write("demo/demo.c", documented("c"))
        self.write("demo/CMakeLists.txt", documented("cmake"))
        self.tool(
            "cmake", "-S", "demo", "-B", "demo/build", f"-DCMAKE_PREFIX_PATH={prefix}", *options
        )
        self.tool("cmake", "--build", "demo/build")
        self.assertEqual(self.tool(self.folder / "demo/build/demo").stdout, "A9 2A D0 FC ")

    def test_a_moved_prefix(self):
        need("pkg-config")
        self.tool("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        for name in (
            "man/man1/trias.1",
            "bash-completion/completions/trias",
            "zsh/site-functions/_trias",
        ):
            self.assertTrue((prefix / "share" / name).is_file(), name)

        self.check_tools(prefix)

        (description,) = prefix.rglob("trias.pc")
        env = {"PKG_CONFIG_PATH": str(description.parent)}
        flags = self.tool("pkg-config", "--cflags", "--libs", "trias", env=env).stdout
        # The library has a report_error of its own.
        self.write("demo.c", documented("c") + "int report_error = 1;\n")
        words = shlex.split(f"{cached('CMAKE_C_FLAGS')} demo.c {flags} -o demo")
        self.tool(cached("CMAKE_C_COMPILER"), *words)
        self.assertEqual(self.tool(self.folder / "demo").stdout, "A9 2A D0 FC ")

        (archive,) = prefix.rglob("libtrias.a")
        self.assertNotIn(b".gnu.lto_", archive.read_bytes())

    def test_the_cmake_package_without_zlib(self):
        self.tool("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.write("demo/demo.c", documented("c"))
        self.write("demo/CMakeLists.txt", documented("cmake"))
        options = (f"-DCMAKE_PREFIX_PATH={self.folder}/prefix", "-DTRIAS_z_LIBRARY=")
        result = self.tool("cmake", "-S", "demo", "-B", "demo/build", *options, status=1)
        self.assertIn("the-library-needs-libz--install", result.stderr)

    def test_as_a_subproject_it_leaves_the_settings_alone(self):
        self.write("demo/demo.c", documented("c"))
        added = f'add_subdirectory("{ROOT}" trias)\n'
        rule = "add_custom_target(version COMMAND trias::cli --version DEPENDS $<TARGET_FILE:trias::cli>)"
        self.write("demo/CMakeLists.txt", re.sub("find_package.*\n", added, documented("cmake")) + rule)
        self.tool("cmake", "-S", "demo", "-B", "demo/build")
        cache = self.text("demo/build/CMakeCache.txt")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", cache)
        self.assertNotIn("BUILD_TESTING", cache)

    def test_the_library_exports_only_its_own_names(self):
        names = self.tool("nm", "-gP", "--defined-only", BUILD / "libtrias.a").stdout
        exported = re.findall(r"(?m)^(\w+) [A-Z] ", names)
        self.assertIn("trias_assemble", exported)
        self.assertEqual([name for name in exported if not name.startswith("trias_")], [])

    def test_the_packages(self):
        need("dpkg-deb", "dpkg-shlibdeps", "file")
        self.tool(
            "cpack", "--config", BUILD / "CPackConfig.cmake", "-G", "DEB;TGZ", "-B", self.folder
        )
        (tarball,) = self.folder.glob("trias-*.tar.gz")
        self.assertRegex(self.tool("tar", "tf", tarball).stdout, r"(?m)^trias-[^/]*/bin/trias$")

        (package,) = self.folder.glob("trias_*.deb")
        self.assertEqual(self.tool("dpkg-deb", "--field", package, "Package").stdout, "trias\n")
        self.tool("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        for name in ("man/man1/trias.1.gz", "zsh/vendor-completions/_trias", "doc/trias/copyright"):
            self.assertTrue((prefix / "share" / name).is_file(), name)
        self.check_tools(prefix)
        self.build_examples(prefix)
        settings = ("CMAKE_C_COMPILER", "CMAKE_C_FLAGS")
        self.build_demo_with_cmake(prefix, *(f"-D{name}={cached(name)}" for name in settings))

    # It makes its own build, so a second run beside a sanitized one would only repeat the first.
    if not SANITIZED:

        def test_a_clone(self):
            # The repository is made afresh, so that this works on uncommitted changes and in a tarball.
            self.tool("git", "init", "--quiet", "--bare", "origin")
            git = ("git", "-C", ROOT, f"--git-dir={self.folder}/origin", f"--work-tree={ROOT}")
            self.tool(*git, "add", "CMakeLists.txt", "LICENSE", "docs", "include", "src", "targets")
            self.tool(
                *git,
                "-c",
                "user.name=test",
                "-c",
                "user.email=test",
                "-c",
                "commit.gpgsign=false",
                "commit",
                "-m",
                "All",
            )
            self.tool("git", "clone", (self.folder / "origin").as_uri(), "a clone")

            # No optimisation: it is most of the time that a build takes.
            self.tool(
                "cmake",
                "-S",
                "a clone",
                "-B",
                "build",
                "-DBUILD_TESTING=OFF",
                "-DCMAKE_BUILD_TYPE=None",
            )
            self.tool("cmake", "--build", "build", "--parallel", os.cpu_count(), timeout=600)
            self.tool("cmake", "--install", "build", "--prefix", self.folder / "prefix")
            for name in ("a clone", "build"):
                shutil.rmtree(self.folder / name)
            self.build_examples(self.folder / "prefix")
