"""Usage: lark_forest.py < SUM

Prints the seconds that Lark's Earley parser takes to build the forest, then its number of trees.
"""
import sys
import time

from lark import Lark
from lark.parsers.earley_forest import SymbolNode

counted = {}


def trees(node):
    if not isinstance(node, SymbolNode):
        return 1
    if id(node) not in counted:
        counted[id(node)] = sum(trees(packed.left) * trees(packed.right) for packed in node.children)
    return counted[id(node)]


parser = Lark('e: e "+" e | "n"\n%ignore " "', start="e", parser="earley", lexer="basic", ambiguity="forest")
text = sys.stdin.read().strip()
began = time.perf_counter()
forest = parser.parse(text)
seconds = time.perf_counter() - began
sys.setrecursionlimit(10000)
print(seconds, trees(forest))
