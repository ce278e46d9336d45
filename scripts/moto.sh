#!/usr/bin/env bash
# Runs moto, a server that speaks S3, on loopback until it is stopped. Needs Python 3.10 or later.
#
#   scripts/moto.sh PORT                          serve at http://127.0.0.1:PORT
#   scripts/moto.sh install                       only install
#   scripts/moto.sh python ARGUMENTS...           run Python with boto3
set -euo pipefail

venv=${XDG_CACHE_HOME:-$HOME/.cache}/flintql/moto-5

# The marker comes last, so that an interrupted installation is done again.
if [[ ! -f $venv/installed ]]; then
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check 'moto[s3]==5.*' flask flask-cors >&2
  touch "$venv/installed"
fi

case $1 in
  install) ;;
  python) exec "$venv/bin/python" "${@:2}" ;;
  *) exec "$venv/bin/moto_server" --host 127.0.0.1 --port "$1" ;;
esac
