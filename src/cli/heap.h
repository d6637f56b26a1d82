/* Touching fresh memory one 4 KiB page fault at a time can take longer than assembling does, above
 * all in a virtual machine. */
#ifndef TRIAS_CLI_HEAP_H
#define TRIAS_CLI_HEAP_H

/* Asks for all later allocations to lie in huge pages, where the system has them. Returns a block,
 * or NULL, that must not be freed until the work is done. */
void *heap_prefer_huge_pages(void);

#endif
