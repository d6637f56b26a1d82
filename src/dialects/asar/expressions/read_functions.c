/* The functions that read a file, or the ROM as it was. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/rom/rom.h"

/* A read of a file, or of what the output file held. */
typedef struct Read {
    Text bytes; /* no data if the file does not exist */
    bool is_rom;
    Mapping mapping;
    const Expr *position;
    const Expr *size;
} Read;

static const SourceFile *file_argument(const BuiltinCall *call, bool may_be_missing) {
    Parser *p = call->p;
    const Text name = asar_call_string(call, call->arguments[0]);
    if (p->failed) {
        return NULL;
    }
    const SearchPath search = asar_search_path(p);
    LastFile *last = &asar_of(p)->last_file;
    if (last->file && last->folder == search.first && text_equal(last->name, name)) {
        return last->file;
    }
    const SourceFile *file = (may_be_missing ? sources_open_if_present : sources_open)(
        p->program->sources, name, search, call->place);
    *last = (LastFile){name, search.first, file};
    if (!file && !may_be_missing) {
        abandon_line(p);
    }
    return file;
}

static const Expr *build_file_size(const BuiltinCall *call) {
    const SourceFile *file = file_argument(call, false);
    return asar_call_number(call, file ? (int64_t)file->bytes.size : 0);
}

static const Expr *build_file_status(const BuiltinCall *call) {
    enum {
        READABLE,
        MISSING,
        UNREADABLE
    };
    Parser *p = call->p;
    if (file_argument(call, true) || p->failed) {
        return asar_call_number(call, READABLE);
    }
    const bool is_folder =
        sources_is_folder(p->program->sources, asar_call_string(call, call->arguments[0]),
                          asar_search_path(p), call->place);
    return asar_call_number(call, is_folder ? UNREADABLE : MISSING);
}

/* Where the bytes start, or UNSET if they are not all there. */
static Value locate(Evaluator *evaluator, const Read *read) {
    const Value position = evaluate_part(evaluator, read->position);
    const Value size = evaluate_part(evaluator, read->size);
    if (!read->is_rom && position.number < 0) {
        return report_failure(evaluator, read->position, "range", "a position cannot be negative");
    }
    const int64_t start =
        read->is_rom ? asar_offset_of(read->mapping, position.number) : position.number;
    const bool fits = read->bytes.data && start >= 0 && size.number >= 0 &&
                      size.number <= (int64_t)read->bytes.size - start;
    return value_of(fits ? start : UNSET, least_certain(position.certainty, size.certainty));
}

static Value evaluate_can_read(Evaluator *evaluator, const Expr *call) {
    const Value start = locate(evaluator, call->data);
    return value_of(start.number != UNSET, start.certainty);
}

static Value evaluate_read(Evaluator *evaluator, const Expr *call) {
    const Read *read = call->data;
    const Value start = locate(evaluator, read);
    if (!value_known(start)) {
        return value_of(0, start.certainty);
    }
    if (start.number == UNSET) {
        return report_failure(evaluator, call, "range", "this reads outside the %s",
                              read->is_rom ? "output file as it was" : "file");
    }
    return value_of(asar_read_rom(read->bytes, start.number, (int)read->size->number),
                    start.certainty);
}

/* The size is the digit in the function's name, or else the argument after the position. */
static Read *new_read(const BuiltinCall *call, size_t position) {
    Parser *p = call->p;
    const int size = call->function->detail;
    Read *read = ARENA_NEW(&p->program->arena, Read);
    *read = (Read){.position = asar_integer(p, call->arguments[position]),
                   .size = size ? asar_call_number(call, size)
                                : asar_integer(p, call->arguments[position + 1])};
    return read;
}

static const Read *read_of_rom(const BuiltinCall *call) {
    Read *read = new_read(call, 0);
    read->bytes = asar_of(call->p)->rom;
    read->is_rom = true;
    read->mapping = asar_of(call->p)->mapping;
    return read;
}

static const Read *read_of_file(const BuiltinCall *call, bool may_be_missing) {
    const SourceFile *file = file_argument(call, may_be_missing);
    Read *read = new_read(call, 1);
    read->bytes = file ? file->bytes : (Text){0};
    return read;
}

static const Expr *can_read(const BuiltinCall *call, const Read *read) {
    return expr_builtin(call->p->program, call->place, evaluate_can_read, read);
}

/* Without a fallback, a read that fails is an error. */
static const Expr *read_or(const BuiltinCall *call, const Read *read, const Expr *fallback) {
    const Expr *value = expr_builtin(call->p->program, call->place, evaluate_read, read);
    return fallback ? asar_call_choice(call, can_read(call, read), value, fallback) : value;
}

static const Expr *build_rom_read(const BuiltinCall *call) {
    return read_or(call, read_of_rom(call), call->arguments[1]);
}

static const Expr *build_rom_test(const BuiltinCall *call) {
    return can_read(call, read_of_rom(call));
}

static const Expr *build_file_read(const BuiltinCall *call) {
    const Expr *fallback = call->arguments[2];
    return read_or(call, read_of_file(call, fallback != NULL), fallback);
}

static const Expr *build_file_test(const BuiltinCall *call) {
    return can_read(call, read_of_file(call, true));
}

const AsarFunction asar_read_functions[] = {
    {"read1", 1, 2, .build = build_rom_read, .detail = 1},
    {"read2", 1, 2, .build = build_rom_read, .detail = 2},
    {"read3", 1, 2, .build = build_rom_read, .detail = 3},
    {"read4", 1, 2, .build = build_rom_read, .detail = 4},
    {"canread1", 1, 1, .build = build_rom_test, .detail = 1},
    {"canread2", 1, 1, .build = build_rom_test, .detail = 2},
    {"canread3", 1, 1, .build = build_rom_test, .detail = 3},
    {"canread4", 1, 1, .build = build_rom_test, .detail = 4},
    {"canread", 2, 2, .build = build_rom_test},
    {"readfile1", 2, 3, .build = build_file_read, .detail = 1},
    {"readfile2", 2, 3, .build = build_file_read, .detail = 2},
    {"readfile3", 2, 3, .build = build_file_read, .detail = 3},
    {"readfile4", 2, 3, .build = build_file_read, .detail = 4},
    {"canreadfile1", 2, 2, .build = build_file_test, .detail = 1},
    {"canreadfile2", 2, 2, .build = build_file_test, .detail = 2},
    {"canreadfile3", 2, 2, .build = build_file_test, .detail = 3},
    {"canreadfile4", 2, 2, .build = build_file_test, .detail = 4},
    {"canreadfile", 3, 3, .build = build_file_test},
    {"filesize", 1, 1, .build = build_file_size},
    {"getfilestatus", 1, 1, .build = build_file_status},
    {0},
};
