TRIAS ?= trias

# The tune is the program of ../spc.
reef.sfc: main.s
	$(TRIAS) main.s -I .. -o $@ -l reef.lst -s reef.mlb -M reef.d

clean:
	rm -f reef.sfc reef.lst reef.mlb reef.d

.PHONY: clean

# trias lists every file that it read here, so a change to any of them rebuilds.
-include reef.d
