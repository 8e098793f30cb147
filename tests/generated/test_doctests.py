import doctest

from helpers.function_cases import case, every_function


@every_function
def test_the_example_in_the_docstring_runs(name):
    function = case(name).function
    example = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example)
    assert attempted >= 2
    assert not failed
