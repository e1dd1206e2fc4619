# Completion for ledmatrixctl(1). The commands, options and values come from the program's help, and
# the names of panels from the daemon.
# shellcheck shell=bash

# Prints what the help puts after an option: FILE, a|b|c and the like, or nothing for a switch.
_ledmatrixctl_value_of() {
    local line
    while IFS= read -r line; do
        if [[ $line =~ ^\ \ "$1"\ ([^ ]+) ]]; then
            echo "${BASH_REMATCH[1]}"
        fi
    done <<<"$help"
}

# Adds those lines of standard input that start with the word that is being typed.
_ledmatrixctl_offer() {
    local word
    while IFS= read -r word; do
        [[ $word && $word == "$cur"* ]] && COMPREPLY+=("$word")
    done
}

# Completes a value that the help describes so. Its words in capitals are only placeholders.
_ledmatrixctl_offer_value() {
    case $1 in
    FILE) _filedir ;;
    PANEL) _ledmatrixctl_offer < <("$program" "${access[@]}" --timeout 1 panels 2>/dev/null) ;;
    PATTERN) _ledmatrixctl_offer_value "$(_ledmatrixctl_value_of --pattern)" ;;
    *) _ledmatrixctl_offer < <(tr -d '[]' <<<"$1" | tr '|' '\n' | grep -v '[[:upper:]]') ;;
    esac
}

# Sorts the words before the cursor into `arguments`, and the options that lead to the daemon.
_ledmatrixctl_scan() {
    local i word value
    for ((i = 1; i < cword; i++)); do
        word=${words[i]}
        if [[ $word != --* ]]; then
            arguments+=("$word")
            ((${#arguments[@]} > 1)) || help=$("$program" "$word" --help 2>/dev/null)
            continue
        fi
        value=${word#*=}
        if [[ $word != *=* && $(_ledmatrixctl_value_of "$word") ]]; then
            value=${words[++i]}
        fi
        case ${word%%=*} in
        --url | --token-file | --ca-file) access+=("${word%%=*}" "${value/#\~\//$HOME/}") ;;
        esac
    done
}

_ledmatrixctl() {
    local cur prev words cword split program=${1/#\~\//$HOME/} help usage value
    local -a arguments=() access=()
    _init_completion -s -n : || return
    help=$("$program" --help 2>/dev/null)
    _ledmatrixctl_scan

    value=$(_ledmatrixctl_value_of "$prev")
    if [[ $value || $split == true ]]; then
        _ledmatrixctl_offer_value "$value"
    elif [[ $cur == -* ]]; then
        _ledmatrixctl_offer < <(sed -n 's/^  \(--[^ ]*\).*/\1/p' <<<"$help")
    elif ((${#arguments[@]} == 0)); then
        _ledmatrixctl_offer < <(sed -n 's/^  \([[:lower:]]\+\) .*/\1/p' <<<"$help")
    else
        # The help begins with a line such as: Usage: ledmatrixctl power PANEL on|off [OPTION]...
        read -ra usage <<<"$help"
        [[ ${arguments[0]} != */* ]] || usage=("${usage[@]:0:4}" "${usage[@]:5}")
        _ledmatrixctl_offer_value "${usage[${#arguments[@]} + 2]-}"
    fi
}

complete -F _ledmatrixctl ledmatrixctl
