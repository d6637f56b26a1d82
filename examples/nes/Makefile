TRIAS ?= trias

balloon.nes: main.s
	$(TRIAS) main.s -o $@ -l balloon.lst -s balloon.dbg -M balloon.d

clean:
	rm -f balloon.nes balloon.lst balloon.dbg balloon.d

.PHONY: clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include balloon.d
