/* The trias library: source in; files and messages out, as data. It writes and prints nothing, and
 * separate calls share no state.
 *
 * Start every struct as all zeros and set the members you need. Lists end with NULL, and a NULL
 * list is empty. */
#ifndef TRIAS_TRIAS_H
#define TRIAS_TRIAS_H

#include "target.h"

#ifdef __cplusplus
extern "C" {
#endif

#define TRIAS_VERSION "1.1.0"

typedef struct TriasBytes {
    const uint8_t *data;
    size_t size;
} TriasBytes;

/* How the library reaches the outside. */
typedef struct TriasHost {
    void *context;
    /* Returns 0, or an errno value such as ENOENT. The library copies the contents at once.
     * NULL reads the disk, with "-" as standard input. */
    int (*read_file)(void *context, const char *path, TriasBytes *contents);
    /* Returns the value of an environment variable, or NULL. NULL has no variables. */
    const char *(*read_variable)(void *context, const char *name);
} TriasHost;

/* The members have the meaning of the command's options of the same names. */
typedef struct TriasOptions {
    const char *const *sources;
    const char *output;
    const char *cpu;
    const char *format;
    const char *listing;
    const char *const *symbols;
    const char *map;
    const char *depfile;
    const char *const *defines; /* NAME or NAME=EXPR */
    const char *const *include_folders;
    const char *const *disabled_warnings;
    bool warnings_are_errors;
    const char *dialect;               /* NULL is the native language */
    const char *const *arguments;      /* a dialect's own command line, after its name */
    const char *origin;                /* for trias_disassemble: the first byte's address */
    const TriasCpu *const *extra_cpus; /* known besides the built-in ones */
    TriasHost host;
    bool has_large_stack; /* the caller has 8 MiB, so the library need not make its own */
    const char *console;
    const char *const *enabled_warnings; /* as after -W; "all" stands for every one */
    /* For cl65 alone, which has cc65 translate each C source into a file that it then removes. Runs
     * words[0] from the PATH, and returns its exit status or a negated errno value. NULL runs
     * nothing. */
    int (*run_program)(const char *const *words);
    bool only_depfile; /* it is the one output, and names the files that are missing too */
    /* For trias_test. */
    const char *const *test_files;   /* --tests */
    const char *const *test_filters; /* --filter */
    const char *junit;
    const char *coverage;
    bool profile;
    /* On Linux, maps large local files instead of reading them. One that is cut short meanwhile
     * raises SIGBUS; any other change is an error. */
    bool maps_files;
} TriasOptions;

/* The values are the command's exit statuses. */
typedef enum TriasStatus {
    TRIAS_SUCCESS = 0,
    TRIAS_FAILURE = 1,
    TRIAS_WRONG_OPTIONS = 2,
} TriasStatus;

typedef enum TriasSeverity {
    TRIAS_ERROR,
    TRIAS_WARNING,
} TriasSeverity;

typedef struct TriasLocation {
    const char *path; /* NULL if the message is about no place in a file */
    uint32_t line;    /* from 1 */
    uint32_t column;  /* from 1, in characters */
    const char *text; /* the whole line, as UTF-8 unless the file has a legacy encoding */
    uint32_t offset;  /* the bytes of `text` that are meant */
    uint32_t length;
} TriasLocation;

typedef struct TriasNote {
    TriasLocation location;
    const char *message;
} TriasNote;

typedef struct TriasDiagnostic {
    TriasSeverity severity;
    const char *name; /* as in docs/messages.md and after -Wno- */
    const char *message;
    TriasLocation location;
    const TriasNote *notes;
    size_t note_count;
    const char *help; /* or NULL; may have several lines */
} TriasDiagnostic;

typedef struct TriasOutput {
    const char *path; /* "-" is standard output */
    TriasBytes contents;
    bool patches_input; /* it is meant to replace the input of the same path */
} TriasOutput;

typedef struct TriasResult {
    TriasStatus status;
    const TriasDiagnostic *diagnostics; /* in source order */
    size_t diagnostic_count;
    const TriasOutput *outputs; /* the image first; after a failure, only reports about it */
    size_t output_count;
    const char *const *inputs; /* every file read */
    size_t input_count;
    TriasBytes printed; /* what the source printed, or a dialect's help */
} TriasResult;

/* Both return NULL only if there is no memory even for the result. The result does not point into
 * the options, and all of it lives until trias_free. */
const TriasResult *trias_assemble(const TriasOptions *options);
const TriasResult *trias_disassemble(const TriasOptions *options);

/* Runs the tests. Their results are in `printed`, each failure is a diagnostic, and the outputs are
 * the JUnit and coverage files, which are there after a failed test too. */
const TriasResult *trias_test(const TriasOptions *options);
void trias_free(const TriasResult *result);

/* The name of a dialect, or NULL past the last. */
const char *trias_dialect_name(size_t index);

/* An instruction as a CPU's tables define it, with `#` mnemonics written out. */
typedef struct TriasInstruction {
    TriasOpcode row;
    uint8_t size;
    bool is_long_branch;
} TriasInstruction;

/* Calls `visit` for each. Returns false if memory ran out or the table is malformed. */
bool trias_list_instructions(const TriasCpu *cpu,
                             void (*visit)(void *context, const TriasInstruction *instruction),
                             void *context);

#ifdef __cplusplus
}
#endif

#endif
