# Bash completion for trias. With no reply, bash offers file names.
# shellcheck shell=bash

_trias_reply() {
    local word
    while IFS= read -r word; do
        COMPREPLY+=("$word")
    done < <(compgen "$@")
}

_trias() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local dialects='pceas nesasm nesasm3 asar spcasm ca65 ld65 ar65 cl65'
    local common='--color --diagnostics --check --help -Wall -Werror -Wno-'
    local reports='--listing --symbols --map --depfile --only-depfile --console'
    COMPREPLY=()
    [[ ${COMP_WORDS[1]} == test ]] && common+=' --tests --filter --profile --coverage --junit'

    # Bash splits --cpu=6502 into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $previous in
    --color) _trias_reply -W 'auto always never' -- "$current" && return ;;
    --console) _trias_reply -W 'nes pce snes spc' -- "$current" && return ;;
    --diagnostics) _trias_reply -W 'text json' -- "$current" && return ;;
    esac

    if ((COMP_CWORD > 1)) && [[ " $dialects " == *" ${COMP_WORDS[1]} "* ]]; then
        [[ $current == -* ]] && _trias_reply -W "$common $reports" -- "$current"
        return 0
    fi

    case $previous in
    -c | --cpu) _trias_reply -W '6502 6502x 65c02 65816 huc6280 spc700' -- "$current" && return ;;
    -f | --format) _trias_reply -W 'bin nes pce sfc spc nspc prg hex' -- "$current" && return ;;
    -I) _trias_reply -d -- "$current" && return ;;
    esac

    if [[ $current == -* && ${COMP_WORDS[1]} == disasm ]]; then
        _trias_reply -W "$common --output --cpu --org" -- "$current"
    elif [[ $current == -* ]]; then
        _trias_reply -W "$common $reports --output --cpu --format --tools --version -D -I" -- "$current"
    elif ((COMP_CWORD == 1)); then
        _trias_reply -W "disasm test lsp $dialects" -- "$current"
        _trias_reply -f -- "$current"
    fi
}

complete -o default -o filenames -F _trias trias
