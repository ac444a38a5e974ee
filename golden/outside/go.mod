module github.com/glrgen/glrgen/golden/outside

go 1.26.0
