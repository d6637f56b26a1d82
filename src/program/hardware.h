/* What a program runs on: how Program.hardware is found out, and where its bytes lie in the ROM.
 *
 * The console comes from the source, else from the options, else from the format. The sizes follow
 * the layout, and at last the output file has its say, since a source may write its own header. */
#ifndef TRIAS_PROGRAM_HARDWARE_H
#define TRIAS_PROGRAM_HARDWARE_H

#include "program/program.h"

/* The one that the options or the format name; else NULL. */
const Console *console_of_job(const Job *job);

/* Reports that `name` is no console, and which are. */
void report_unknown_console(Program *program, Place place, Text name);

/* With its first board. `console` may be NULL. */
void hardware_set_console(Program *program, const Console *console);
void hardware_set_mapper(Program *program, int mapper, Place place);

/* After reading: makes a constant of each register's name that the source has left undefined. */
void hardware_define_registers(Program *program, const Console *console, Scope *scope, Place place);

/* Whether each byte is stored where the declared board shows it, and not after the one before. */
static inline bool addresses_decide_offsets(const Program *program) {
    return program->hardware.is_declared && hardware_is_wired(&program->hardware);
}

/* Where the bytes from an address lie in such a ROM; UNSET unless all are in it,
 * one after another. */
int64_t wired_offset(const Program *program, int64_t address, int64_t size);

/* After the segments have moved. */
void hardware_measure(Program *program);

/* Once the image's file is made. */
void hardware_read_output(Program *program);

/* Warns if block_bank does not give what the board needs for this offset of the image. */
void check_bank_number(Program *program, Place place, const Block *block, int64_t offset);

/* Whether any of it lies in the image; one that only reserves may lie far outside. */
bool block_is_stored(const Program *program, const Block *block);

/* Where an item lies from the program ROM's start, or -1. The pattern ROM follows that. */
int64_t item_rom_offset(const Program *program, const Block *block, const Item *item);

#endif
