"""Spark SQL, with the very text that Millrace runs."""

from serve import SCRATCH, Trial, serve
from spark_session import REHEARSAL_ROWS, materialise, read, start_spark

loaded = set()


def open_trial(given):
    spark = start_spark(given["workers"])
    for table in given["cached"]:
        if table["name"] not in loaded:
            materialise(read(spark, table)).createOrReplaceTempView(table["name"])
            loaded.add(table["name"])

    def run(narrow=lambda frame: frame):
        for table in given["files"]:
            narrow(read(spark, table)).createOrReplaceTempView(table["name"])
        return materialise(spark.sql(given["text"]))

    if given["files"]:
        run(lambda frame: frame.limit(REHEARSAL_ROWS)).unpersist(blocking=True)

    def answer(result):
        folder = SCRATCH / "result"
        result.write.parquet(str(folder), mode="overwrite", compression="none")
        return {"resultFiles": sorted(str(file) for file in folder.glob("part-*.parquet"))}

    return Trial(spark.version, run, answer, release=lambda result: result.unpersist(blocking=True))


serve(open_trial)
