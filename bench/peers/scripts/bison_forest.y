/* Reads a sum, and prints the seconds that bison's GLR parser takes, then the number of trees.
   Bison merges some readings more than once, so the forest is a set: the ways to split each span. */

%glr-parser
%expect 1

%code requires { typedef struct { int from, to; } span; }
%define api.value.type {span}

%code {
#include <stdio.h>
#include <time.h>

#define YYMAXDEPTH 100000000 /* so that time stops it, not the default limit on its stacks */
#define MOST 36              /* operands; more have too many trees to count in 64 bits */

static char splits[MOST + 1][MOST + 1][MOST + 1];
static int operands;

static span same(span a, span b) { return a; }
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

static int yylex(void) {
	int c;
	while ((c = getchar()) == ' ' || c == '\n') {}
	if (c == 'n') {
		yylval = (span){operands, operands + 1};
		if (++operands > MOST) return YYUNDEF;
	}
	return c == EOF ? 0 : c;
}
}

%%

e: e '+' e %merge <same> { splits[$1.from][$1.to][$3.to] = 1; $$ = (span){$1.from, $3.to}; }
 | 'n'
 ;

%%

static unsigned long long count(void) {
	static unsigned long long trees[MOST + 1][MOST + 1];
	for (int to = 1; to <= operands; to++) {
		trees[to - 1][to] = 1;
		for (int from = to - 2; from >= 0; from--)
			for (int at = from + 1; at < to; at++)
				if (splits[from][at][to]) trees[from][to] += trees[from][at] * trees[at][to];
	}
	return trees[0][operands];
}

int main(void) {
	struct timespec from, to;
	ungetc(getchar(), stdin); /* waiting for the input is off the clock */
	clock_gettime(CLOCK_MONOTONIC, &from);
	if (yyparse() != 0) return 1;
	clock_gettime(CLOCK_MONOTONIC, &to);
	printf("%.9f %llu\n", (to.tv_sec - from.tv_sec) + (to.tv_nsec - from.tv_nsec) / 1e9, count());
	return 0;
}
