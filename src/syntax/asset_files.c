#include "syntax/asset_files.h"

#include "syntax/data.h"

enum {
    WORK_PER_PIXEL = 2,
    WORK_PER_BRR_BYTE = 40,
};

bool report_asset_problem(Parser *p, const SourceFile *file, Place place,
                          const AssetProblem *problem) {
    Message *message =
        report_line_error(p, place, "asset", "cannot use '%s': %s", file->path, problem->text);
    if (problem->help) {
        add_help(p->log, message, "%s", problem->help);
    }
    return false;
}

bool load_picture(Parser *p, Arena *arena, const SourceFile *file, Place place, Picture *picture) {
    AssetProblem problem;
    const bool read = picture_read(arena, file->bytes, picture, &problem);
    const uint64_t pixels = (uint64_t)picture->width * picture->height;
    spend_work(p->log, place, file->bytes.size + pixels * WORK_PER_PIXEL);
    return read || report_asset_problem(p, file, place, &problem);
}

bool load_sound(Parser *p, Arena *arena, const SourceFile *file, Place place, Sound *sound) {
    AssetProblem problem;
    spend_work(p->log, place, file->bytes.size / 4);
    return wav_read(arena, file->bytes, sound, &problem) ||
           report_asset_problem(p, file, place, &problem);
}

void emit_brr(Parser *p, Place place, Text blocks) {
    spend_work(p->log, place, (uint64_t)blocks.size * WORK_PER_BRR_BYTE);
    emit_bytes(p, place, blocks.data, blocks.size);
}
