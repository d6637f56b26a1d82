TRIAS ?= trias

balloon.nes: main.s trias.args
	$(TRIAS) @trias.args -l balloon.lst -s balloon.dbg -M balloon.d

test:
	$(TRIAS) test @trias.args

clean:
	rm -f balloon.nes balloon.lst balloon.dbg balloon.d

.PHONY: test clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include balloon.d
