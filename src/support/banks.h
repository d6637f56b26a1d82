/* An address of 24 bits is a bank, and 16 bits within that. */
#ifndef TRIAS_SUPPORT_BANKS_H
#define TRIAS_SUPPORT_BANKS_H

enum {
    BANK_BITS = 16,
    IN_BANK = 0xFFFF,
};

#endif
