#include "link/pieces.h"

#include <inttypes.h>

enum {
    MOST_PIECES = 3
};

/* A routine, or the bytes from a plain label to the next. */
typedef struct Piece {
    const Symbol *label;
    int64_t size;
} Piece;

static void rank_piece(Piece largest[MOST_PIECES], Piece piece) {
    for (int i = 0; piece.label && i < MOST_PIECES; i++) {
        if (piece.size > largest[i].size) {
            const Piece smaller_piece = largest[i];
            largest[i] = piece;
            piece = smaller_piece;
        }
    }
}

void note_largest_pieces(Program *program, Message *message, const Segment *segment) {
    Piece largest[MOST_PIECES] = {{0}};
    Piece piece = {0};
    for (const Block *block = segment->first; message && block; block = block->next) {
        for (uint32_t i = block->first; i < block->end && !block->is_dropped; i++) {
            const Item *item = &program->items.at[i];
            const bool is_in_routine = piece.label && i < piece.label->end;
            if (item->kind == ITEM_LABEL && !(item->symbol->flags & SYMBOL_MINOR) &&
                !is_in_routine) {
                rank_piece(largest, piece);
                piece = (Piece){item->symbol, 0};
            }
            piece.size += item->size;
        }
    }
    rank_piece(largest, piece);
    for (int i = 0; i < MOST_PIECES && largest[i].label; i++) {
        add_note(program->log, message, largest[i].label->place, "'%s' takes %" PRId64 " byte%s",
                 largest[i].label->name->text, largest[i].size, PLURAL(largest[i].size));
    }
}
