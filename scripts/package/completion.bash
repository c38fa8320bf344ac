# shellcheck shell=bash
# Completion for wirebench. What it offers is read from the program's own help.

# Prints the words that could stand where $word does, after $previous.
_wirebench_choices() {
    local program=$1 command=$2 previous=$3 word=$4
    if [[ -z $command ]]; then
        "$program" --help | awk '/^Commands/ { on = 1; next } on && !NF { exit } on && /^  [a-z]/ { print $1 }'
    elif [[ $word = -* ]]; then
        "$program" "$command" --help | sed -nE 's/^ {2,6}(-., )?(--[a-z-]+).*/\2/p'
    elif [[ $previous = --metrics ]]; then
        "$program" metrics --format csv | awk -F , 'NR > 1 { print $1 }'
    elif [[ $previous = --* ]]; then
        "$program" "$command" --help | sed -nE "s/^ +${previous}[= ]([a-z]+\\|[^ ]*).*/\\1/p" |
            tr '|' '\n' | grep -x '[a-z]*'
    elif [[ $word = *:* ]]; then
        "$program" generate --help | awk -v name="${word%%:*}:" '
            /^  [a-z]+: / { on = $1 == name } on && /^    [a-z_]+=/ { sub(/=.*/, "=", $1); print $1 }'
    elif [[ -n $word && ! $command =~ ^(merge|metrics|reproduce)$ ]]; then
        "$program" generate --help | awk '/^  [a-z]+: / { print $1 }'
    fi 2>/dev/null
}

# Bash splits words at : and =, so the line is split here, at spaces alone.
_wirebench() {
    local line=${COMP_LINE:0:COMP_POINT} words
    local word=${line##* }
    read -ra words <<<"${line%"$word"}"
    local previous=${words[-1]}
    if [[ $word = --*=* ]]; then
        previous=${word%%=*} word=${word#*=}
    fi
    local replaced=${word##*[:=]} item=${word##*[:=,]}
    mapfile -t COMPREPLY < <(compgen -P "${replaced%"$item"}" \
        -W "$(_wirebench_choices "$1" "${words[1]:-}" "$previous" "$word")" -- "$item")
    if [[ ${COMPREPLY[0]:-} = *: ]]; then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
    if [[ ${COMPREPLY[0]:-} = *[:=] ]]; then
        compopt -o nospace 2>/dev/null || true
    fi
}

complete -o default -F _wirebench wirebench
