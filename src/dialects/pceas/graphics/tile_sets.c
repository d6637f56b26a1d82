/* What the picture directives under one label have stored, so that later ones can look it up. */
#include "dialects/pceas/graphics/graphics.h"

#include "source/memo.h"

/* Most sets are never searched, so the index catches up only when one is. */
int32_t pceas_find_tile(Parser *p, TileSet *set, Text tile) {
    Arena *arena = &p->program->arena;
    for (; set->indexed < set->tiles.count; set->indexed++) {
        void **slot = memo_slot(arena, &set->index, (Text){set->tiles.at[set->indexed], tile.size});
        *slot = *slot ? *slot : arena_copy(arena, &set->indexed, sizeof set->indexed);
    }
    const uint32_t *number = *memo_slot(arena, &set->index, tile);
    return number ? (int32_t)*number : NO_VALUE;
}

void pceas_add_to_set(Parser *p, TileSet *set, const char *tile) {
    *VECTOR_PUSH(p->program->memory, set->tiles) = tile;
}

TileSet *pceas_continued_set(const Parser *p, PictureConversion conversion) {
    const PassState *now = &pceas_of(p)->now;
    const bool continues =
        !p->label && now->data_label && now->data_kind == data_kind_of(conversion);
    return continues ? now->data_label->tile_set : NULL;
}

TileSet *pceas_begin_set(Parser *p, PictureConversion conversion) {
    TileSet *set = ARENA_NEW(&p->program->arena, TileSet);
    set->conversion = conversion;
    if (pceas_of(p)->now.label) {
        pceas_of(p)->now.label->tile_set = set;
    }
    return set;
}

TileSet *pceas_set_named(Parser *p, NamedSet name, unsigned conversions, const char *directives) {
    const PceasSymbol *label = name.label;
    TileSet *set = label && label->defined_in == p->program->run ? label->tile_set : NULL;
    if (set && (conversions & 1U << set->conversion)) {
        return set;
    }
    report_line_error(p, name.place, "arguments", "this needs the label of an earlier %s",
                      directives);
    return NULL;
}
