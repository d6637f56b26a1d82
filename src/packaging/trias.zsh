#compdef trias

local -a dialects common reports either
dialects=(pceas nesasm nesasm3 asar spcasm ca65 ld65 ar65 cl65)
common=(
    '--color=[colour the messages]:when:(auto always never)'
    '--diagnostics=[style of the messages]:style:(text json)'
    '--check[report problems, but write nothing]'
    '--help[show the options]'
    '-Wall[also warn of what is usually wrong]'
    '-Werror[make warnings errors]'
    '*-Wno--[switch a warning off]:warning: '
)
reports=(
    '--listing=[write a listing]:file:_files'
    '*--symbols=[write a symbol file]:file:_files'
    '--map=[write the used and free bytes]:file:_files'
    '--depfile=[write make rules]:file:_files'
    '--only-depfile[write just the make rules, with missing files]'
    '--console=[the console to check against]:console:(nes pce snes spc)'
)
either=(
    {-o+,--output=}'[the output]:file:_files'
    {-c+,--cpu=}'[the CPU]:cpu:(6502 6502x 65c02 65816 huc6280 spc700)'
)
if ((CURRENT > 2)) && [[ $words[2] == test ]]; then
    common+=(
        '*--tests=[read a native file of tests]:file:_files'
        '*--filter=[run only the tests with this in their name]:text: '
        '--profile[print the cycles of each routine]'
        '--coverage=[write the lines that ran, as LCOV]:file:_files'
        '--junit=[write the results as JUnit XML]:file:_files'
    )
fi

if ((CURRENT > 2 && ${dialects[(Ie)$words[2]]})); then
    _arguments $common $reports '*:file:_files'
elif ((CURRENT > 2)) && [[ $words[2] == disasm ]]; then
    _arguments $common $either '--org=[the address of the first byte]:address: ' '*:file:_files'
else
    if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
        _wanted commands expl command compadd disasm test lsp $dialects
    fi
    _arguments $common $reports $either \
        {-f+,--format=}'[the output format]:format:(bin nes pce sfc spc nspc prg hex)' \
        '-l+[write a listing]:file:_files' \
        '*-s+[write a symbol file]:file:_files' \
        '-M+[write make rules]:file:_files' \
        '*-D+[define a constant]:NAME[=EXPR]: ' \
        '*-I+[look for included files in a folder]:folder:_files -/' \
        '--tools[print the folder of tools for the PATH]' \
        '--version[show the version]' \
        '*:source:_files'
fi
