TRIAS ?= trias

reef.sfc: main.s trias.args
	$(TRIAS) @trias.args -l reef.lst -s reef.mlb -M reef.d

test:
	$(TRIAS) test @trias.args

clean:
	rm -f reef.sfc reef.lst reef.mlb reef.d

.PHONY: test clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include reef.d
