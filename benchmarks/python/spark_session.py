"""A local Spark that listens only on loopback, and keeps its files in the scratch folder."""

import os
import sys
import warnings
from functools import cache
from pathlib import Path

import serve
from pyspark.sql import SparkSession

# Nothing here uses pandas.
warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")

TYPES = {"int": "int", "long": "bigint", "double": "double", "string": "string"}
# The default of 200 is meant for a cluster.
PARTITIONS_PER_WORKER = 4
# Long work is run only once, so a new JVM first does it on this many rows, to load and compile its classes.
REHEARSAL_ROWS = 100_000


def heap_megabytes():
    """A third of the machine, since the other engines hold their tables too."""
    if not hasattr(os, "sysconf"):
        return 4096
    return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 3 // 2**20


@cache
def start_spark(workers, native_blas=False):
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    no_native = " ".join(f"-Ddev.ludovic.netlib.{name}.nativeLib=none" for name in ("blas", "lapack"))
    logging = f"-Dlog4j2.configurationFile={Path(__file__).with_name('log4j2.properties').as_uri()}"
    settings = {
        "spark.master": f"local[{workers}]",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.memory": f"{heap_megabytes()}m",
        "spark.driver.extraJavaOptions": f"{logging} {'' if native_blas else no_native}",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.local.dir": str(serve.SCRATCH / "local"),
        # Without it, a long ALS fit overflows its stack.
        "spark.checkpoint.dir": str(serve.SCRATCH / "checkpoints"),
        "spark.sql.warehouse.dir": str(serve.SCRATCH / "warehouse"),
        "spark.sql.shuffle.partitions": str(PARTITIONS_PER_WORKER * workers),
    }
    spark = SparkSession.builder.config(map=settings).getOrCreate()
    serve.process_ids.append(spark.sparkContext._gateway.proc.pid)
    return spark


def read(spark, table):
    if table["format"] == "parquet":
        return spark.read.parquet(table["path"])
    schema = ", ".join(f"`{name}` {TYPES[kind]}" for name, kind in table["columns"].items())
    return spark.read.csv(table["path"], schema=schema, header=True, escape='"')


def materialise(frame):
    frame.cache().count()
    return frame
