"""The ALS of `implicit`, with its default solver: three steps of conjugate gradients in float32."""

from functools import cache

import implicit
import numpy as np
from implicit.cpu.als import AlternatingLeastSquares
from ranking import K, goal_trial, read_ratings, to_matrix
from serve import Trial, serve
from threadpoolctl import threadpool_info, threadpool_limits

USUAL_ITERATIONS = 15


def blas_kernels():
    pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    return " and ".join(sorted({f"{pool['internal_api']} {pool.get('architecture', '')}".strip() for pool in pools}))


def fit_model(columns, loss, workers, iterations, after_each):
    rank, alpha, penalty = loss
    confidences = to_matrix(*columns, 1 + alpha)
    # As its authors advise: its own threads fill the cores.
    with threadpool_limits(1, "blas"):
        model = AlternatingLeastSquares(rank, penalty, iterations=iterations, num_threads=workers, random_state=1)
        model.fit(confidences, False, lambda *_: after_each(model.user_factors, model.item_factors))
    return model, confidences


@cache
def list_model(path, loss, workers, iterations):
    return fit_model(read_ratings(path)[:2], loss, workers, iterations, lambda *factors: None)


def checked_answer(model, seen, method, lists_of_scores):
    """Raises unless the first users' lists have the scores that predicting every unrated item gives."""
    for user, listed in enumerate(lists_of_scores[: method["checkedUsers"]]):
        scores = model.item_factors @ model.user_factors[user]
        best = np.sort(np.delete(scores, seen[user].indices))[::-1][:K]
        if not np.allclose(listed[: len(best)], best, rtol=0, atol=1e-4 * np.abs(scores).max()):
            raise ValueError(f"The list of user {user} is wrong.")
    return {"setting": blas_kernels()}


def open_trial(given):
    loss = tuple(given["options"][name] for name in ("rank", "alpha", "regParam"))
    workers, method = given["workers"], given["method"]
    threadpool_limits(workers, "blas")

    def fit(columns, iterations, after_each):
        model, _ = fit_model(columns, loss, workers, iterations, after_each)
        return model.user_factors, model.item_factors

    if given["work"] == "toGoal":
        return goal_trial(given, implicit.__version__, blas_kernels(), fit, USUAL_ITERATIONS)

    model, seen = list_model(given["path"], loss, workers, given["options"]["maxIter"])
    if given["work"] == "lists":
        users = np.arange(min(method["listUsers"], seen.shape[0]))
        answer = lambda lists: checked_answer(model, seen, method, lists[1])
        return Trial(implicit.__version__, lambda: model.recommend(users, seen[users], K), answer)
    rows = [seen[user] for user in range(min(method["singleUsers"], seen.shape[0]))]
    run = lambda: [model.recommend(user, row, K) for user, row in enumerate(rows)]
    answer = lambda lists: checked_answer(model, seen, method, [scores for _, scores in lists])
    return Trial(implicit.__version__, run, answer, repeats=len(rows))


serve(open_trial)
