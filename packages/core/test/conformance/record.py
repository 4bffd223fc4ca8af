"""Asks Spark for the answers to the queries of a .jsonl file, and rewrites the file with them.

    python record.py select.jsonl

A line needs only `name` and `sql`, and may have `ordered` and `params`. Lines that have an answer are left alone.
Needs pyspark 4.3 and Java 17.
"""

import datetime
import json
import math
import os
import sys
import time
from pathlib import Path

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession
from pyspark.sql.types import ArrayType, StructType

# Types that Millrace lacks are recorded as the ones that it uses in their place.
TYPE_NAMES = {"integer": "int", "short": "int", "byte": "int", "decimal": "double", "void": "null"}


def type_name(data_type):
    if isinstance(data_type, ArrayType):
        return f"array<{type_name(data_type.elementType)}>"
    if isinstance(data_type, StructType):
        return f"struct<{','.join(f'{field.name}:{type_name(field.dataType)}' for field in data_type)}>"
    return TYPE_NAMES.get(data_type.typeName(), data_type.typeName())


def plain(value):
    if hasattr(value, "asDict"):
        return {name: plain(field) for name, field in value.asDict().items()}
    if isinstance(value, (list, bytes, bytearray)):
        return [plain(element) for element in value]
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="milliseconds") + "Z"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    return value


def answer(spark, case):
    try:
        frame = spark.sql(case["sql"], case.get("params"))
        rows = [[plain(value) for value in row] for row in frame.collect()]
        return {"schema": {field.name: type_name(field.dataType) for field in frame.schema}, "rows": rows}
    except PySparkException as error:
        return {"error": error.getCondition()}
    except Py4JJavaError as error:
        return {"error": error.java_exception.getCondition()}


def main(path):
    os.environ.update(TZ="UTC", SPARK_LOCAL_IP="127.0.0.1")
    time.tzset()
    settings = {"spark.ui.enabled": False, "spark.sql.shuffle.partitions": 1, "spark.sql.adaptive.enabled": False}
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    for name, table in json.loads(Path(__file__).with_name("tables.json").read_text()).items():
        fields = ",".join(f"{column}:{kind}" for column, kind in table["schema"].items())
        rows = spark.sql(f"SELECT inline(from_json(?, 'array<struct<{fields}>>'))", [json.dumps(table["rows"])])
        rows.localCheckpoint().createOrReplaceTempView(name)
    cases = [json.loads(line) for line in path.read_text().splitlines()]
    for case in cases:
        if "rows" not in case and "error" not in case:
            case.update(answer(spark, case))
            path.write_text("".join(json.dumps(each, ensure_ascii=False, default=float) + "\n" for each in cases))
    spark.stop()


main(Path(sys.argv[1]))
