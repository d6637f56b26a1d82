TRIAS ?= trias

chimes.spc: main.s trias.args
	$(TRIAS) @trias.args -l chimes.lst -s chimes.mlb -M chimes.d

test:
	$(TRIAS) test @trias.args

clean:
	rm -f chimes.spc chimes.lst chimes.mlb chimes.d

.PHONY: test clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include chimes.d
