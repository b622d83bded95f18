"""joblib's Dask back end, mended. Only this file uses a private name of joblib's."""

from collections.abc import Callable
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from typing import Any

from distributed import KilledWorker
from joblib._dask import DaskDistributedBackend


class DaskBackend(DaskDistributedBackend):
    def effective_n_jobs(self, n_jobs: int) -> int:
        """At least two, since joblib does the work of a single worker in this process."""
        return max(2, sum(self.client.nthreads().values()))

    def submit(self, func: Any, callback: Callable[[Any], None]) -> Future[Any]:
        future = super().submit(func, callback)

        # joblib calls back only for a task that returned, and would wait for ever for a lost one.
        def pass_on_error(done: Future[Any]) -> None:
            if (error := done.exception()) is not None:
                callback(
                    BrokenProcessPool(str(error)) if isinstance(error, KilledWorker) else error
                )

        future.add_done_callback(pass_on_error)
        return future

    def retrieve_result_callback(self, out: Any) -> Any:
        if isinstance(out, BaseException) and not isinstance(out, BrokenProcessPool):
            raise ConnectionError(
                f"the Dask cluster dropped a task ({out!r}). The runs stored so far are safe, and "
                "the same command resumes from them"
            )
        return super().retrieve_result_callback(out)
