TRIAS ?= trias

saucer.pce: main.s trias.args
	$(TRIAS) @trias.args -l saucer.lst -s saucer.pce.sym -M saucer.d

test:
	$(TRIAS) test @trias.args

clean:
	rm -f saucer.pce saucer.lst saucer.pce.sym saucer.d

.PHONY: test clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include saucer.d
