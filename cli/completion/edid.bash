# Bash completion for edid. Commands, options and their choices come from its own help.

_edid_words() {
	local -r edid=$1 command=$2 option=$3 typed=$4
	if ((COMP_CWORD == 1)); then
		"$edid" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'
		echo --help --version
	elif [[ $option == --ignore ]]; then
		"$edid" check --list-rules | cut -d ' ' -f 1
	elif [[ $typed == -* ]]; then
		"$edid" "$command" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p'
	elif [[ $option =~ ^--[a-z-]+$ ]]; then
		"$edid" "$command" --help | sed -n "s/^  $option \([^ ]*|[^ ]*\).*/\1/p" | tr '|' ' '
	fi
}

_edid() {
	local typed=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} listed=
	# Bash splits --option=value into three words.
	[[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
	[[ $typed == = ]] && typed=
	[[ $option == --ignore && $typed == *,* ]] && listed=${typed%,*},

	local -r words=$(_edid_words "${COMP_WORDS[0]}" "${COMP_WORDS[1]}" "$option" "$typed" 2> /dev/null)
	mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${typed#"$listed"}")
}

complete -o default -F _edid edid
