"""Answers SQL from real Spark for scripts/record.ts: one JSON request a line in, one JSON answer a line out."""

import json
import os
import sys

from pyspark.sql import SparkSession

# With --hive, the catalog is a Hive metastore in memory.
HIVE = {
    "spark.sql.catalogImplementation": "hive",
    "spark.hadoop.javax.jdo.option.ConnectionURL": "jdbc:derby:memory:catalog;create=true",
    "spark.driver.extraJavaOptions": f"-Dderby.stream.error.file={os.devnull}",
}

root = (
    SparkSession.builder.master("local[1]")
    .config(map=HIVE if "--hive" in sys.argv else {})
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.log.level", "OFF")
    .config("spark.sql.warehouse.dir", sys.argv[1])
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.sql.datetime.java8API.enabled", "true")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.adaptive.enabled", "false")
    .getOrCreate()
)
java = root._jvm
print_rows = java.org.apache.spark.sql.execution.HiveResult.hiveResultString
spark_throwable = java.java.lang.Class.forName("org.apache.spark.SparkThrowable")


def condition_of(error):
    """The first named condition among the causes, or `?` if Spark gives the failure no name."""
    thrown = getattr(error, "java_exception", None) or error._origin
    while thrown is not None:
        condition = spark_throwable.isInstance(thrown) and thrown.getCondition()
        if condition and not condition.startswith("_LEGACY"):
            return condition
        thrown = thrown.getCause()
    return "?"


def answer(session, sql):
    stage = "analysis"
    try:
        frame = session.sql(sql)
        fields = list(frame.schema().fields())
        stage = "execution"
        printed = print_rows(frame.queryExecution().executedPlan())
        return {
            "names": [field.name() for field in fields],
            "types": [field.dataType().catalogString() for field in fields],
            "rows": [] if printed.isEmpty() else printed.mkString("\n").split("\n"),
        }
    except Exception as error:
        return {"condition": condition_of(error), "failedIn": stage}


session = None
for line in sys.stdin:
    request = json.loads(line)
    if request.get("newSession") or session is None:
        session = root._jsparkSession.newSession()
        # Rows are printed under the settings of the active session.
        java.org.apache.spark.sql.SparkSession.setActiveSession(session)
    print(json.dumps(answer(session, request["sql"])), flush=True)
