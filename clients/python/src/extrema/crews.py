"""Where trials are evaluated: in the caller's thread, in threads, or in processes."""

from __future__ import annotations

import multiprocessing
import multiprocessing.connection
import pickle
import queue
import signal
import threading
from abc import ABC, abstractmethod
from contextlib import contextmanager, suppress
from typing import Any, Iterator

from .evaluation import Evaluation, Outcome
from .trial import Trial

SECONDS_TO_EXIT = 2


class Crew(ABC):
    """An exception that is no failure of one trial, such as a misshapen result, comes out of `collect`."""

    def __init__(self, evaluate: Evaluation) -> None:
        self._evaluate = evaluate

    @abstractmethod
    def start(self, trial: Trial) -> None:
        """Returns at once."""

    @abstractmethod
    def collect(self, seconds: float) -> Outcome | None:
        """The outcome of a trial that ends within about this time."""

    def dismiss(self) -> None:
        """Ends the trials under way, where that can be done."""


class InlineCrew(Crew):
    """The caller's own thread, where Ctrl-C, debuggers and libraries that need the main thread all work."""

    _next: Trial | None = None

    def start(self, trial: Trial) -> None:
        self._next = trial

    def collect(self, seconds: float) -> Outcome | None:
        trial, self._next = self._next, None
        return None if trial is None else self._evaluate(trial)

    def dismiss(self) -> None:
        self._next = None


class ThreadCrew(Crew):
    """A thread cannot be ended. It runs until its next report, and does not keep Python from exiting."""

    def __init__(self, evaluate: Evaluation) -> None:
        super().__init__(evaluate)
        self._ended: queue.SimpleQueue[Outcome | BaseException] = queue.SimpleQueue()

    def start(self, trial: Trial) -> None:
        threading.Thread(target=self._run, args=(trial,), name=f"extrema-trial-{trial.id}", daemon=True).start()

    def _run(self, trial: Trial) -> None:
        try:
            self._ended.put(self._evaluate(trial))
        except BaseException as fatal:
            self._ended.put(fatal)

    def collect(self, seconds: float) -> Outcome | None:
        try:
            return _unless_fatal(self._ended.get(timeout=seconds))
        except queue.Empty:
            return None


class ProcessCrew(Crew):
    """A process a trial, so a crash or a lack of memory fails that trial alone."""

    def __init__(self, evaluate: Evaluation) -> None:
        super().__init__(evaluate)
        self._running: dict[Any, tuple[int, multiprocessing.Process]] = {}

    def start(self, trial: Trial) -> None:
        receiver, sender = multiprocessing.Pipe(duplex=False)
        process = multiprocessing.Process(target=_evaluate_and_send, args=(self._evaluate, trial, sender))
        with sender, _signals_put_off():
            try:
                process.start()
            except (pickle.PicklingError, AttributeError) as error:
                raise TypeError(f"with processes=True, define the function at the top of a module: {error}") from None
            self._running[receiver] = (trial.id, process)

    def collect(self, seconds: float) -> Outcome | None:
        multiprocessing.connection.wait(list(self._running), seconds)
        for receiver, (trial_id, process) in self._running.items():
            # The pipe of a dead process stays open as long as a child of that process lives.
            if receiver.poll() or not process.is_alive():
                del self._running[receiver]
                ended = None
                with receiver, suppress(EOFError, OSError):
                    ended = receiver.recv() if receiver.poll() else None
                _reap(process)
                died = Outcome.failure(trial_id, f"its process ended with the exit code {process.exitcode}")
                return _unless_fatal(ended or died)
        return None

    def dismiss(self) -> None:
        running, self._running = self._running, {}
        for receiver, (_, process) in running.items():
            process.terminate()
            receiver.close()
        for _, process in running.values():
            _reap(process)


@contextmanager
def _signals_put_off() -> Iterator[None]:
    """An interruption in the midst of a start would leave a process that nobody knows of, and Python waiting for it."""
    caught: list[int] = []
    main = threading.current_thread() is threading.main_thread()
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM) if main and callable(signal.getsignal(number))]
    handlers = {number: signal.signal(number, lambda heard, frame: caught.append(heard)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for heard in caught:
            signal.raise_signal(heard)


def _evaluate_and_send(evaluate: Evaluation, trial: Trial, sender: multiprocessing.connection.Connection) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        sender.send(evaluate(trial))
    except BaseException as fatal:
        with suppress(OSError):
            sender.send(fatal)


def _reap(process: multiprocessing.Process) -> None:
    process.join(SECONDS_TO_EXIT)
    process.kill()
    process.join()


def _unless_fatal(ended: Outcome | BaseException) -> Outcome:
    if isinstance(ended, BaseException):
        raise ended
    return ended
