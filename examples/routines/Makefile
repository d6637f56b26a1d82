# The tests of the routines that are built into trias. Each source is a program for one console.
TRIAS ?= trias
SOURCES := $(wildcard *.s)

MAPPERS := 1 2 4 7 30 34 66

test: $(SOURCES:.s=.test) $(MAPPERS:%=%.board)

%.test: %.s
	$(TRIAS) test $<

%.board:
	$(TRIAS) test banks.s -DMAPPER=$*

.PHONY: test
