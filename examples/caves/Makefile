TRIAS ?= trias

caves.nes: main.s trias.args
	$(TRIAS) @trias.args -l caves.lst -s caves.dbg --map caves.map -M caves.d

test:
	$(TRIAS) test @trias.args

clean:
	rm -f caves.nes caves.lst caves.dbg caves.map caves.d

.PHONY: test clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include caves.d
