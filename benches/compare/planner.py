"""OMPL's side of the vehicle tables."""

import math
import time
import timeit
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from itertools import pairwise
from typing import Any

import numpy as np

from .collision import Check, checker, reach_of
from .manoeuvres import Manoeuvre, Pose

# Imported by name, so that the types check alike with OMPL installed and without.
base, geometric, util = (import_module(f"ompl.{name}") for name in ("base", "geometric", "util"))
State = Any
Space = Any
Setup = Any

TIME_LIMIT = 2.0
# Metres along the path: between the poses that OMPL checks, and between those at which its answer is inspected.
CHECK_STEP = 0.1
INSPECTION_STEP = 0.005


@dataclass(frozen=True)
class Drive:
    length: float
    gear_changes: int
    touches: bool = False


@dataclass(frozen=True)
class Attempt:
    """`drive` is None if it found no path. `callback` is the part of `seconds` that went on the validity callback."""

    seconds: float
    drive: Drive | None
    callback: float = 0.0


def prepare() -> None:
    """Seeds OMPL, which must come before any other use of it, and silences it."""
    util.RNG.setSeed(1)
    util.setLogLevel(util.LOG_NONE)


def state_at(space: Space, pose: Pose) -> State:
    state = space.allocState()
    state.setXY(*pose[:2])
    # OMPL's headings stop short of pi.
    state.setYaw(pose[2] if pose[2] < math.pi else -math.pi)
    return state


def inspect(space: Space, states: list[State], clear: Check | None = None) -> Drive:
    """Follows the path in small steps."""
    length, poses, state = 0.0, [], space.allocState()
    for start, end in pairwise(states):
        distance = space.distance(start, end)
        length += distance
        for share in np.linspace(0, 1, math.ceil(distance / INSPECTION_STEP) + 1).tolist():
            space.interpolate(start, end, share, state)
            poses.append((state.getX(), state.getY(), state.getYaw()))
    x, y, heading = np.array(poses).T
    advance = np.diff(x) * np.cos(heading[1:]) + np.diff(y) * np.sin(heading[1:])
    forward = advance[np.abs(advance) > INSPECTION_STEP / 10] > 0
    touches = clear is not None and not all(clear(*pose) for pose in poses)
    return Drive(length, int(np.count_nonzero(forward[1:] != forward[:-1])), touches)


def shortest(case: Manoeuvre) -> Attempt:
    """In the open OMPL needs no search: its state space has the shortest path in closed form."""
    space = (base.ReedsSheppStateSpace if case.request["reversing"] else base.DubinsStateSpace)(case.radius)
    ends, calls = [state_at(space, case.start), state_at(space, case.goal)], 1000
    return Attempt(timeit.timeit(partial(space.distance, *ends), number=calls) / calls, inspect(space, ends))


def set_up(start: Pose, goal: Pose, radius: float, margin: float) -> Setup:
    """A search in the box round the two poses, with this margin."""
    space, bounds = base.ReedsSheppStateSpace(radius), base.RealVectorBounds(2)
    for axis in (0, 1):
        bounds.setLow(axis, min(start[axis], goal[axis]) - margin)
        bounds.setHigh(axis, max(start[axis], goal[axis]) + margin)
    space.setBounds(bounds)
    setup = geometric.SimpleSetup(space)
    information = setup.getSpaceInformation()
    information.setStateValidityCheckingResolution(CHECK_STEP / space.getMaximumExtent())
    setup.setStartAndGoalStates(state_at(space, start), state_at(space, goal))
    setup.setPlanner(geometric.RRTConnect(information))
    return setup


@cache
def crossing() -> float:
    """Seconds for OMPL to call into Python and return, which a clock inside the callback cannot see."""
    start, goal = (0.0, 0.0, 0.0), (1000.0, 0.0, 0.0)

    def per_check(in_python: bool) -> float:
        setup = set_up(start, goal, 1, 1)
        if in_python:
            setup.setStateValidityChecker(lambda _: True)
        setup.setup()
        ends = [state_at(setup.getStateSpace(), pose) for pose in (start, goal)]
        seconds = min(timeit.repeat(partial(setup.getSpaceInformation().checkMotion, *ends), number=1, repeat=25))
        return seconds * CHECK_STEP / goal[0]

    return per_check(True) - per_check(False)


def search(case: Manoeuvre) -> tuple[Attempt, Attempt]:
    """One run of RRTConnect: as it left the path, and after the simplifier."""
    clear, clock = checker(case.footprint, case.obstacles), time.perf_counter
    calls, inside = 0, 0.0

    def is_valid(state: State) -> bool:
        nonlocal calls, inside
        start = clock()
        valid = clear(state.getX(), state.getY(), state.getYaw())
        calls += 1
        inside += clock() - start
        return valid

    def attempt(seconds: float) -> Attempt:
        drive = None
        if setup.haveExactSolutionPath():
            path = setup.getSolutionPath()
            drive = inspect(setup.getStateSpace(), [path.getState(i) for i in range(path.getStateCount())], clear)
        return Attempt(seconds, drive, inside + calls * crossing())

    setup = set_up(case.start, case.goal, case.radius, 2 * case.radius + reach_of(case.footprint))
    setup.setStateValidityChecker(is_valid)
    setup.setup()
    # Given a bare number of seconds, OMPL would start a thread to watch the clock, and wait for it at the end.
    found = attempt(timeit.timeit(lambda: setup.solve(base.timedPlannerTerminationCondition(TIME_LIMIT)), number=1))
    if not found.drive:
        return found, found
    return found, attempt(found.seconds + timeit.timeit(setup.simplifySolution, number=1))
