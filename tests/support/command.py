from rqalines.analysis.comparison import compare
from rqalines.analysis.loading import load
from rqalines.inference.examination import examine


def compare_file(file, request):
    """What the command holds of a file before it prints and draws."""
    return examine(compare(load(file, request), request))
