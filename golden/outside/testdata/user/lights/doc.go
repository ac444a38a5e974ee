package lights

//go:generate go tool glrgen lights.glr
