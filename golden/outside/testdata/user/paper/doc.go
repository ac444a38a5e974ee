package paper

//go:generate go tool glrgen paper.cfg
