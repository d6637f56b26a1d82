"""Runs a `trias ca65` command line with the real ca65 and ld65."""

from harness import execute

# The flags that take a value, and which of the two programs gets each.
FOR_ASSEMBLER = {"-I", "-D", "-t", "--cpu", "--feature", "--bin-include-dir", "--asm-define"}
FOR_LINKER = {"-o", "-C", "-S", "-u", "-m", "-Ln", "--dbgfile", "--define", "--cfg-path"}
FOR_NEITHER = {"-l", "--listing", "--symbols", "--create-dep"}


def split_arguments(arguments):
    assembler, linker, sources = [], [], []
    words = iter(arguments)
    for word in words:
        if word in FOR_ASSEMBLER:
            assembler += [word.replace("--asm-define", "-D"), next(words)]
        elif word in FOR_LINKER:
            linker += [word, next(words)]
        elif word in FOR_NEITHER:
            next(words)
        elif not word.startswith("-"):
            sources.append(word)
        elif not word.startswith("-Wno-"):
            assembler.append(word)
    if "-C" not in linker:
        linker += ["-t", assembler[assembler.index("-t") + 1] if "-t" in assembler else "none"]
    return assembler, linker, sources


def build(arguments, folder, env=None):
    """The messages of the steps that failed; empty after success."""
    assembler, linker, sources = split_arguments(arguments)
    results = [execute(["ca65", *assembler, s, "-o", s + ".o"], folder, env=env) for s in sources]
    if all(result.status == 0 for result in results):
        results = [execute(["ld65", *linker, *(source + ".o" for source in sources)], folder)]
    return "".join(result.stderr or "failed" for result in results if result.status != 0)
