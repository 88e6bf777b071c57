# Completion of reticle for bash. The names of commands and options come from its --help.
# shellcheck shell=bash

_reticle_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_reticle_offer_files() {
    compopt -o filenames 2>/dev/null
    _reticle_offer "$@"
}

_reticle() {
    local program=$1 current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()

    # Bash splits --name=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local commands word chosen=()
    commands=$("$program" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p')
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ ${#chosen[@]} == 0 && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then chosen=("$word"); fi
    done

    local placeholder='' help
    help=$("$program" "${chosen[@]}" --help)
    if [[ $previous =~ ^--?[a-z-]+$ ]]; then
        placeholder=$(sed -n "/^ *\(-., \)\{0,1\}${previous}[, ]/s/^[^a-z]*\(.,\)\{0,1\} *-*[a-z-]* \([^ ]*\).*/\2/p" <<<"$help")
    fi
    case $placeholder in
    FILE | COMMAND) _reticle_offer_files -f ;;
    DIR) _reticle_offer_files -d ;;
    FORMAT) _reticle_offer -W 'png jpeg webp rgba pdf ps eps svg' ;;
    LEVEL) _reticle_offer -W 'fast default best' ;;
    SCHEME) _reticle_offer -W 'light dark' ;;
    HOST) _reticle_offer -W 'viewport screen' ;;
    COLOR) _reticle_offer -W 'white black transparent' ;;
    drawing*) _reticle_offer -W drawing ;;
    GENERIC*)
        compopt -o nospace 2>/dev/null
        _reticle_offer -W 'serif= sans-serif= monospace= cursive= fantasy= system-ui='
        ;;
    '')
        if [[ $current == -* ]]; then
            _reticle_offer -W "$(sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p' <<<"$help")"
        else
            if ((COMP_CWORD == 1)); then _reticle_offer -W "$commands"; fi
            _reticle_offer_files -f
        fi
        ;;
    esac
}

complete -F _reticle reticle
