# Bash completion for splitgame and splitgame-cli. Options come from each command's own --help.
_splitgame() {
    local word=${COMP_WORDS[COMP_CWORD]} choices= commands=()
    if [[ $1 == *-cli ]]; then
        commands=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
        [[ ${commands[0]} == ceiling ]] && commands=("${commands[@]:0:2}") || commands=("${commands[@]:0:1}")
        case ${commands[*]} in
        '') choices='check explain import search optimize tune tidy vary construct export simulate dice homework mark bounds slice ceiling' ;;
        ceiling) choices='check search' ;;
        construct) [[ $3 == construct ]] && choices='ladder vote dropping-out' ;;
        esac
    fi
    case $3 in
    --engine) choices='rays levels lattice' ;;
    --view) choices='graph board slice' ;;
    --unit) choices='percent whole' ;;
    --to) [[ ${commands[*]} == export ]] && choices='lp cplex dot tikz latex csv json' ;;
    --start) [[ ${commands[*]} == vary ]] && choices='bias holder' ;;
    esac
    if [[ $word == -* ]]; then
        choices=$("$1" "${commands[@]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+' | sort -u)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _splitgame splitgame splitgame-cli
