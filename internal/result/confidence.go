package result

// A Chance is a probability in thousandths.
type Chance int16

// Certain is the highest Chance.
const Certain Chance = 1000

// Float returns c as a number from 0 to 1.
func (c Chance) Float() float64 { return float64(c) / float64(Certain) }

// Confidence is what a model makes of a parse.
type Confidence struct {
	Known   bool
	Right   Chance // that the value is wholly right
	Nothing Chance // that the input is noise, or about something else
}
