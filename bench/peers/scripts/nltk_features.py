"""Usage: nltk_features.py GRAMMAR < SENTENCES

Prints the seconds that NLTK's feature chart parser takes to fill the charts, then the number of
trees of each sentence. Reading the grammar and listing the trees are off the clock.
"""
import sys
import time

import nltk

with open(sys.argv[1], encoding="latin-1") as file:
    grammar = nltk.grammar.FeatureGrammar.fromstring(file.read())
parser = nltk.parse.FeatureChartParser(grammar)

seconds, counts = 0.0, []
for line in sys.stdin:
    began = time.perf_counter()
    chart = parser.chart_parse(line.split())
    seconds += time.perf_counter() - began
    counts.append(sum(1 for _ in chart.parses(grammar.start())))
print(seconds, *counts)
