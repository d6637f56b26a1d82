/* The ROM: how addresses map to it, where the next byte goes, and the files that are written. */
#ifndef TRIAS_DIALECTS_ASAR_ROM_H
#define TRIAS_DIALECTS_ASAR_ROM_H

#include "dialects/asar/state.h"

/* ---- mapping.c ---- */

enum {
    HALF_BANK = 0x8000,
    BANK_SIZE = 0x10000,
    MEBIBYTE = 0x100000,
};

extern const Directive asar_mapping_directives[];

Mapping asar_mapping(Mapper mapper);

/* Both give UNSET where there is none. */
int64_t asar_offset_of(Mapping mapping, int64_t address);
int64_t asar_address_of(Mapping mapping, int64_t offset);

/* Whether this is the lower half of a bank whose upper half alone takes bytes. */
bool asar_is_in_hole(Mapping mapping, int64_t address);

void asar_map(Parser *p, Mapping mapping);

/* ---- position.c ---- */

static inline Position asar_position(const Parser *p) {
    const Position start = asar_of(p)->pinned;
    const int64_t size = p->program->block->size;
    return (Position){start.address == UNSET ? UNSET : start.address + size,
                      start.load == UNSET ? UNSET : start.load + size};
}

/* The block of free space that a label here belongs to; 0 if none, as while `base` holds. */
static inline uint8_t asar_block_of_address(const Parser *p) {
    const Asar *asar = asar_of(p);
    return asar->pinned.address == asar->pinned.load ? asar->free_block : 0;
}

/* Both go on at `position`. Only a move makes its banks the ones to stay in. */
void asar_move(Parser *p, Position position);
void asar_step_to(Parser *p, Position position);

void asar_skip(Parser *p, int64_t count);

/* Starts at $8000, with a warning, if there has been no `org`. */
void asar_need_origin(Parser *p, Place place);

/* The present address; it needs an origin only if there is no `base`. */
int64_t asar_address(Parser *p, Place place);

/* Comes before any bytes are added. */
void asar_begin_output(Parser *p);

/* Comes after: refuses to leave the bank, or steps over the hole before the next one. */
void asar_check_border(Parser *p);

static inline void asar_check_bank(Parser *p) {
    if (p->program->block->size >= asar_of(p)->room) {
        asar_check_border(p);
    }
}

/* ---- tags.c ---- */

enum {
    TAG_SIZE = 8,
    PROT_HEAD_SIZE = 5,
};

/* A number of `size` bytes, low byte first; UNSET if they are not all there. */
int64_t asar_read_rom(Text rom, int64_t offset, int size);

/* The length of the block whose tag is at `offset`; 0 if there is no tag. */
int64_t asar_tagged_length(Text rom, int64_t offset);

/* Fills in the two words after `STAR`. */
void asar_store_tag_length(uint8_t *words, int64_t length);

/* The offset of the tag whose block has this address; else UNSET. */
int64_t asar_find_tag(Parser *p, int64_t address);

/* Erases the block that has this address, if any does, with those that it protects. */
void asar_erase_block(Parser *p, int64_t address, uint8_t free_byte);

/* Finds room, growing the ROM if need be, and tags it. Returns the tag's offset, or UNSET. */
int64_t asar_take_free_space(Parser *p, const FreeBlock *block);

/* ---- image.c ---- */

/* Settles its name, which by default follows the source's, and reads what it holds. */
void asar_open_rom(Parser *p, const char *source);

/* Takes the string of `check title`. */
void asar_check_title(Parser *p);

/* For what the file grows by from here on. */
void asar_set_gap_byte(Parser *p, uint8_t byte);

/* The dialect's hook: starts the image as the ROM that is patched. */
void asar_prepare_image(Parser *p);

void asar_write_rom(Parser *p);

/* ---- symbol_files.c ---- */

/* Adds the one that the command line asks for, if any. */
void asar_write_symbols(Parser *p);

#endif
