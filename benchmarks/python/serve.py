"""An engine's end of src/harness/protocol.ts."""

import gc
import json
import os
import re
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

SCRATCH = Path(os.environ["MILLRACE_BENCH_SCRATCH"])

# The processes whose memory counts. Spark adds its JVM.
process_ids = [os.getpid()]


@dataclass
class Trial:
    """One engine's way of doing one case."""

    version: str
    # The work that is timed. It ends when the whole result is in the engine's memory.
    run: Callable[[], Any]
    answer: Callable[[Any], dict]
    release: Callable[[Any], Any] = lambda result: None
    # The time of `run` is divided by this.
    repeats: int = 1
    goal: Optional[float] = None


def serve(open_trial):
    """Makes this process an engine, until its stdin closes."""
    # Whatever libraries and their child processes print goes to stderr, so that stdout holds only replies.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    engine = Engine(open_trial)
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = engine.open(request["input"]) if request["kind"] == "open" else getattr(engine, request["kind"])()
        except Exception as error:
            reply = {"error": f"{type(error).__name__}: {error}"[:2000]}
        print(json.dumps(reply), file=replies, flush=True)


class Engine:
    def __init__(self, open_trial):
        self.open_trial = open_trial
        self.results = []

    def open(self, given):
        self.trial = self.open_trial(given)
        reset_peak()
        goal = {} if self.trial.goal is None else {"goal": self.trial.goal}
        return {"version": self.trial.version, **goal}

    def run(self):
        self.drop_result()
        start = time.perf_counter()
        self.results.append(self.trial.run())
        return {"seconds": (time.perf_counter() - start) / self.trial.repeats}

    def finish(self):
        reply = {"peakBytes": peak_bytes(), **self.trial.answer(self.results[0])}
        self.drop_result()
        return reply

    def drop_result(self):
        if self.results:
            self.trial.release(self.results.pop())
        gc.collect()


def peak_bytes():
    """0 where it cannot be known."""
    if sys.platform == "linux":
        statuses = [Path(f"/proc/{pid}/status").read_text() for pid in process_ids]
        return 1024 * sum(int(re.search(r"VmHWM:\s*(\d+)", status)[1]) for status in statuses)
    if sys.platform == "darwin" and len(process_ids) == 1:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return 0


def reset_peak():
    """Only Linux can do it. Elsewhere a peak also covers the process's earlier cases."""
    for pid in process_ids:
        with suppress(OSError):
            Path(f"/proc/{pid}/clear_refs").write_text("5")
