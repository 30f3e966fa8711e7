# Bash completion for popmatch. A command's options come from its own help.
_popmatch() {
  local word="${COMP_WORDS[COMP_CWORD]}" words=""
  case "${COMP_WORDS[COMP_CWORD - 1]}" in
    --rule) words="$("${COMP_WORDS[0]}" solve --help | sed -n '/^Rules:/,/^$/s/^  \([a-z-]*\) .*/\1/p')" ;;
    --require) words="fully-popular popular stable agent-popular" ;;
    --format) words="text csv json html xlsx" ;;
    --family) words="uniform skewed merit seats complete planted hard" ;;
    --prefer) words="margin size" ;;
    --place) words="any all" ;;
    --worst-rank) words="any least" ;;
    --ties) words="lottery use" ;;
    --optimal) words="agents jobs" ;;
    --unranked) words="drop last" ;;
    --*layout) words="choices matrix transposed long list" ;;
    --*repeats) words="last add separate" ;;
    --glasgow) words="hospitals marriage" ;;
    --*numbers) words="ranks scores" ;;
    *)
      if [ "$COMP_CWORD" = 1 ]; then
        words="allocate solve verify compare elect half-integral pairs convert inspect generate --help --version"
      elif [[ "$word" == -* ]]; then
        words="$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+' | sort -u)"
      fi
      ;;
  esac
  # No word has a space in it, and the Bash of macOS has no mapfile.
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _popmatch popmatch
