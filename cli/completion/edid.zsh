#compdef edid
# Zsh completion for edid. Commands, options and their choices come from its own help.

local edid=$words[1] line action
local -a commands specs match mbegin mend

if ((CURRENT == 2)); then
	commands=(${(f)"$($edid --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\)  */\1:/p')"})
	_describe command commands || compadd -- --help --version
	return
fi

for line in ${(f)"$($edid $words[2] --help 2> /dev/null)"}; do
	[[ $line =~ '^  (-., )?(--[a-z-]+)( ([^ ]+))?' ]] || continue
	case $match[2]:$match[4] in
	--ignore:*) action="_sequence compadd - $($edid check --list-rules | cut -d ' ' -f 1 | xargs)" ;;
	*\|*) action="(${match[4]//|/ })" ;;
	*) action=_files ;;
	esac
	specs+=("*$match[2]${match[4]:+:$match[4]:$action}")
	[[ -n $match[1] ]] && specs+=("${match[1]%, }${match[4]:+:$match[4]:$action}")
done

shift words
((CURRENT--))
_arguments -S $specs '*:input:_files'
