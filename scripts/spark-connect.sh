#!/usr/bin/env bash
# Runs a Spark Connect server on loopback until it is stopped. Needs Python 3.10 or later and Java 17 or later.
#
#   scripts/spark-connect.sh [PORT] [SPARK-SUBMIT OPTIONS...]    serve at sc://127.0.0.1:PORT, by default 15002
#   scripts/spark-connect.sh install                             only install
#   scripts/spark-connect.sh python SCRIPT [ARGUMENTS...]        run a script that imports pyspark
#
# On first use, pip installs pyspark into the user's cache folder.
set -euo pipefail

requirement='pyspark==4.1.*'
venv=${XDG_CACHE_HOME:-$HOME/.cache}/flintql/spark-4.1

if ! command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java" >/dev/null; then
  echo 'Spark needs Java 17 or later. Install it, or set JAVA_HOME.' >&2
  exit 1
fi

# The marker comes last, so that an interrupted installation is done again.
if [[ ! -f $venv/installed ]]; then
  echo "Installing $requirement into $venv (about 500 MB, once)" >&2
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check "$requirement" >&2
  touch "$venv/installed"
fi
if [[ ${1-} == install ]]; then exit; fi

SPARK_HOME=$("$venv/bin/python" "$venv/bin/find_spark_home.py")
export SPARK_HOME SPARK_LOCAL_IP=127.0.0.1 PYSPARK_PYTHON=$venv/bin/python
# With this set, spark-submit would act as a client.
unset SPARK_REMOTE

if [[ ${1-} == python ]]; then exec "$PYSPARK_PYTHON" "${@:2}"; fi

port=15002
if [[ ${1-} =~ ^[0-9]+$ ]]; then
  port=$1
  shift
fi

echo "Starting Spark at sc://127.0.0.1:$port" >&2
exec "$SPARK_HOME/bin/spark-submit" \
  --class org.apache.spark.sql.connect.service.SparkConnectServer \
  --conf spark.ui.enabled=false \
  --conf spark.log.level=WARN \
  --conf spark.connect.grpc.binding.address=127.0.0.1 \
  --conf "spark.connect.grpc.binding.port=$port" \
  "$@"
