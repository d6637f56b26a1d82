TRIAS ?= trias

saucer.pce: main.s
	$(TRIAS) main.s -o $@ -l saucer.lst -s saucer.pce.sym -M saucer.d

clean:
	rm -f saucer.pce saucer.lst saucer.pce.sym saucer.d

.PHONY: clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include saucer.d
