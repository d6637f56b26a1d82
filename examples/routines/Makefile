# The tests of the routines that are built into trias. Each source is a program for one console.
TRIAS ?= trias
SOURCES := $(wildcard *.s)

test: $(SOURCES:.s=.test)

%.test: %.s
	$(TRIAS) test $<

.PHONY: test
