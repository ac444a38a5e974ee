"""Usage: nltk_forest.py GRAMMAR < SENTENCES

Prints the seconds that NLTK's left-corner parser takes to fill the charts, then the number of
trees of each sentence. Reading the grammar and counting are off the clock.
"""
import functools
import math
import sys
import time

import nltk


def count(chart, start):
    @functools.cache
    def trees(edge):
        return sum(math.prod(map(trees, children)) for children in chart.child_pointer_lists(edge))

    return sum(map(trees, chart.select(start=0, end=chart.num_leaves(), lhs=start, is_complete=True)))


with open(sys.argv[1], encoding="latin-1") as file:
    grammar = nltk.CFG.fromstring(file.read())
parser = nltk.parse.chart.LeftCornerChartParser(grammar)

seconds, counts = 0.0, []
for line in sys.stdin:
    began = time.perf_counter()
    try:
        chart = parser.chart_parse(line.split())
    except ValueError:  # a word that the grammar does not know
        chart = None
    seconds += time.perf_counter() - began
    counts.append(0 if chart is None else count(chart, grammar.start()))
print(seconds, *counts)
