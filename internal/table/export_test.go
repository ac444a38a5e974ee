package table

var Sample = sample
