TRIAS ?= trias

chimes.spc: main.s
	$(TRIAS) main.s -o $@ -l chimes.lst -s chimes.mlb -M chimes.d

clean:
	rm -f chimes.spc chimes.lst chimes.mlb chimes.d

.PHONY: clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include chimes.d
