#!/bin/sh
# Works on Main.hs as a user of Helix would, in a terminal of tmux. scripts/check-editors runs this in a copy of its folder.
set -eu

terminal() { tmux -S "$PWD/tmux.socket" -u "$@"; }
keys() { for key; do terminal send-keys "$key"; sleep 0.3; done; }
await() {
  for _ in $(seq 150); do
    if terminal capture-pane -p | grep -qF -- "$2"; then echo "  $1"; return; fi
    sleep 0.2
  done
  terminal capture-pane -p
  echo "this did not happen: $1" >&2
  exit 1
}

terminal -f /dev/null new-session -d -x 140 -y 40 "$1 Main.hs"
trap 'terminal kill-server' EXIT
await "the file opens" "flipAll"
keys ":set lsp.display-inlay-hints true" Enter
await "inlay hints come" "map @Bool @Bool not"
keys "/lenght" Enter ";"
await "an error is shown" "not in scope"
keys Space a
await "it has a quick fix" "Did you mean"
keys Enter
await "which mends it" "(length"
keys g g "/flipAll" Enter ";" Space k
await "hover gives a type" "flipAll :: [Bool] -> [Bool]"
keys Escape Space a
await "a code action offers Core" "Show the Core of"
keys Enter
await "and opens it" "Core-1.txt"
