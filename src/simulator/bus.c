#include "simulator/bus.h"

void bus_map(Bus *bus, uint32_t address, uint32_t size, Cell *cells) {
    for (uint32_t done = 0; done < size; done += BUS_PAGE_SIZE) {
        bus->pages[(address + done) >> BUS_PAGE_BITS] = cells + done;
    }
}

static void empty_queues(ByteQueues *queues) {
    for (uint32_t i = 0; i < queues->count; i++) {
        queues->at[i].values.count = 0;
        queues->at[i].next = 0;
    }
}

void bus_reset(Bus *bus) {
    while (bus->journal.count > 0) {
        const JournalEntry *entry = &bus->journal.at[--bus->journal.count];
        *entry->cell = entry->before;
    }
    empty_queues(&bus->reads);
    empty_queues(&bus->writes);
    bus->cycles = 0;
    bus->stop = STOP_DEADLINE;
}

void bus_change(Bus *bus, Cell *cell, Cell value) {
    *VECTOR_PUSH(bus->memory, bus->journal) = (JournalEntry){cell, *cell};
    *cell = value;
}

void bus_fault(Bus *bus, Stop stop, uint32_t address) {
    if (bus->stop < STOP_HALT) {
        bus->stop = stop;
        bus->fault_address = address;
    }
    bus->deadline = 0;
}

static Cell *cell_past_mirrors(const Bus *bus, uint32_t address) {
    Cell *cell = bus_cell(bus, address);
    return *cell & CELL_MIRROR ? bus->pages[address >> BUS_PAGE_BITS] + (address & (uint8_t)*cell)
                               : cell;
}

/* A mapper's register is its address, whichever bank shows there. No cell's key is odd. */
static uintptr_t key_of(const Cell *cell, uint32_t address) {
    return *cell & CELL_ROM ? (uintptr_t)address << 1 | 1 : (uintptr_t)cell;
}

static ByteQueue *find_queue(const ByteQueues *queues, uintptr_t key) {
    for (uint32_t i = 0; i < queues->count; i++) {
        if (queues->at[i].key == key) {
            return &queues->at[i];
        }
    }
    return NULL;
}

static ByteQueue *add_queue(Bus *bus, ByteQueues *queues, uintptr_t key) {
    ByteQueue *queue = VECTOR_PUSH(bus->memory, *queues);
    *queue = (ByteQueue){.key = key};
    return queue;
}

ByteQueue *bus_reads(Bus *bus, uint32_t address) {
    const Cell *cell = cell_past_mirrors(bus, address);
    if (!(*cell & CELL_REGISTER)) {
        return NULL;
    }
    ByteQueue *queue = find_queue(&bus->reads, (uintptr_t)cell);
    return queue ? queue : add_queue(bus, &bus->reads, (uintptr_t)cell);
}

const ByteQueue *bus_writes(Bus *bus, uint32_t address) {
    Cell *cell = cell_past_mirrors(bus, address);
    const ByteQueue *queue = find_queue(&bus->writes, key_of(cell, address));
    if (queue) {
        return queue;
    }
    add_queue(bus, &bus->writes, key_of(cell, address));
    *cell |= CELL_WATCHED;
    for (uint32_t i = 0; i < bus->journal.count; i++) {
        bus->journal.at[i].before |= bus->journal.at[i].cell == cell ? CELL_WATCHED : 0;
    }
    return NULL;
}

/* The cells keep their flag, which only makes a write to them slower. */
void bus_forget_watches(Bus *bus) {
    while (bus->writes.count > 0) {
        memory_release(bus->memory, bus->writes.at[--bus->writes.count].values.at);
    }
}

/* The next of its values; -1 if it had none, and -2 if they are used up. */
static int read_register(Bus *bus, uint32_t address) {
    bus->cycles += bus->hooks.wait ? bus->hooks.wait(bus, address, false) : 0;
    ByteQueue *queue = find_queue(&bus->reads, (uintptr_t)cell_past_mirrors(bus, address));
    if (!queue || queue->values.count == 0) {
        return -1;
    }
    return queue->next < queue->values.count ? queue->values.at[queue->next++] : -2;
}

uint8_t bus_read_slowly(Bus *bus, uint32_t address) {
    const Cell *cell = cell_past_mirrors(bus, address);
    if (!(*cell & CELL_REGISTER)) {
        bus_fault(bus, *cell & CELL_UNMAPPED ? STOP_UNMAPPED : STOP_UNWRITTEN, address);
        return 0;
    }
    const int value = read_register(bus, address);
    if (value < 0) {
        bus_fault(bus, value == -1 ? STOP_UNMOCKED : STOP_OUT_OF_READS, address);
    }
    return value < 0 ? 0 : (uint8_t)value;
}

void bus_touch(Bus *bus, uint32_t address) {
    if (*bus_cell(bus, address) & CELL_REGISTER) {
        read_register(bus, address);
    }
}

void bus_write_cell(Bus *bus, Cell *cell, uint32_t address, uint8_t value) {
    ByteQueue *record =
        *cell & (CELL_WATCHED | CELL_ROM) ? find_queue(&bus->writes, key_of(cell, address)) : NULL;
    if (record) {
        *VECTOR_PUSH(bus->memory, record->values) = value;
    }
    const Cell written = (*cell & CELL_WATCHED) | value;
    if (*cell & CELL_CLEAN) {
        bus_change(bus, cell, written);
    } else if (*cell & CELL_REGISTER) {
        bus->cycles += bus->hooks.wait ? bus->hooks.wait(bus, address, true) : 0;
    } else if (!(*cell & CELL_ROM)) {
        *cell = written;
    } else if (bus->hooks.write_rom) {
        bus->hooks.write_rom(bus, address, value);
    } else {
        bus_fault(bus, STOP_ROM_WRITE, address);
    }
}

void bus_write_slowly(Bus *bus, uint32_t address, uint8_t value) {
    bus_write_cell(bus, cell_past_mirrors(bus, address), address, value);
}
