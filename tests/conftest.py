import signal

import pytest
from helpers import ROOT, Program

NO_SOLVER = "an integer solver, and this build has none"
# Their inputs are so large that, without optimisation, they take half as long as all of the program's other tests.
LARGE_TESTS = {
    "test_threads_do_not_change_results",
    "test_the_theory_is_one_step_further",
    "test_input_past_a_limit_is_refused",
    "test_a_workbook_that_unpacks_too_far_is_refused",
}


@pytest.fixture
def program(tmp_path):
    return Program(tmp_path)


@pytest.fixture(autouse=True)
def ctrl_c_raises():
    """A shell starts background jobs with SIGINT ignored, and Python then installs no handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def pytest_addoption(parser):
    parser.addoption("--unoptimised", action="store_true", help="skip the tests with the largest inputs")
    parser.addoption("--without-cbc", action="store_true", help="skip a test once it is refused for want of CBC")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        # With `--dist loadgroup` one worker drives all browsers, since WebKit is very slow beside another.
        if item.path.is_relative_to(ROOT / "tests/browser"):
            item.add_marker(pytest.mark.xdist_group("browsers"))
        if config.getoption("unoptimised") and item.originalname in LARGE_TESTS:
            item.add_marker(pytest.mark.skip(reason="it is too slow without optimisation"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    except AssertionError as failure:
        # The tests in tests/builds are about that very refusal.
        may_skip = item.config.getoption("without_cbc") and item.path.is_relative_to(ROOT / "tests/program")
        if may_skip and NO_SOLVER in str(failure):
            pytest.skip("it needs CBC")
        raise
