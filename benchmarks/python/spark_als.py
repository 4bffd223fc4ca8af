"""Spark's ALS: a whole fit, or the search. With --native-blas it uses the system's BLAS and LAPACK."""

import os
import sys

from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.recommendation import ALS
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder
from serve import Trial, serve
from spark_session import REHEARSAL_ROWS, materialise, read, start_spark

COLUMNS = {"userId": "int", "movieId": "int", "rating": "double", "timestamp": "int"}


def whole_fit(given, als, ratings, evaluator):
    is_held_out = f"(userId + movieId) % {given['method']['rmseFold']} = 0"
    train = materialise(ratings.where(f"NOT ({is_held_out})"))
    als.setParams(**given["options"])
    # The fit ends with both sides' factors computed and cached.
    return lambda: als.fit(train), lambda model: evaluator.evaluate(model.transform(ratings.where(is_held_out)))


def search(given, als, ratings, evaluator):
    plan = given["search"]
    grid = ParamGridBuilder()
    for name, values in plan["grid"].items():
        grid.addGrid(als.getParam(name), values)
    validator = CrossValidator(
        estimator=als.setMaxIter(plan["maxIter"]),
        estimatorParamMaps=grid.build(),
        evaluator=evaluator,
        numFolds=plan["numFolds"],
        parallelism=given["workers"],
        seed=given["method"]["seed"],
    )
    materialise(ratings)
    return lambda: validator.fit(ratings), lambda model: min(model.avgMetrics)


def open_trial(given):
    # Spark's tasks already fill the cores.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    spark = start_spark(given["workers"], "--native-blas" in sys.argv)
    ratings = read(spark, {"format": "csv", "path": given["path"], "columns": COLUMNS}).drop("timestamp")
    als = ALS(userCol="userId", itemCol="movieId", coldStartStrategy="drop", seed=given["method"]["seed"])
    als.fit(ratings.limit(REHEARSAL_ROWS), {als.maxIter: 2})
    work = {"fit": whole_fit, "search": search}[given["work"]]
    run, rmse_of = work(given, als, ratings, RegressionEvaluator(labelCol="rating"))

    def answer(model):
        netlib = spark._jvm.dev.ludovic.netlib
        kernels = [library.getInstance().getClass().getSimpleName() for library in (netlib.blas.BLAS, netlib.lapack.LAPACK)]
        return {"accuracy": {"metric": "RMSE", "value": rmse_of(model)}, "setting": " and ".join(kernels)}

    return Trial(spark.version, run, answer)


serve(open_trial)
