# zsh -f complete.zsh FOLDER LINE: prints what Tab offers after LINE, with the completion functions of FOLDER.
# zsh completes only at a terminal, so this types into a second zsh.
export FOLDER=$1 MATCHES=$PWD/matches
: >$MATCHES
cat >setup.zsh <<'END'
fpath=($FOLDER $fpath)
autoload -U compinit && compinit -u -D
compadd() {
  local -a found
  if (( ! ${@[(I)-[OAD]]} )); then  # those calls only ask what would match
    builtin compadd -O found "$@"
    (( $#found )) && print -rl -- ${(Q)found} >>$MATCHES
  fi
  builtin compadd "$@"
}
complete_and_leave() { zle complete-word; print FINISHED; BUFFER=exit; zle accept-line }
zle -N complete_and_leave
bindkey '^I' complete_and_leave
print READY
END

zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'source ./setup.zsh'
zpty -r shell screen '*READY*'
zpty -w -n shell "$2"$'\t'
zpty -r shell screen '*FINISHED*'
zpty -d shell
sort -u $MATCHES
