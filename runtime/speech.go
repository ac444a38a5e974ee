package runtime

// A SpeechRepair is a place where the speaker broke off and said something again, as in
// "from phoenix no from charlotte". The words that were taken back, and those of the break, are
// also among [Result.Skipped].
type SpeechRepair struct {
	TakenBack   Token // "from phoenix"
	Replacement Token // "from charlotte"
}

// SpeechRepairs returns the repairs in order. Only a grammar that declares false_starts has any.
func (r *Result) SpeechRepairs() (repairs []SpeechRepair) {
	for _, s := range r.parse.SpeechRepairs {
		repairs = append(repairs, SpeechRepair{r.token(s.TakenBack.Start, s.TakenBack.End), r.token(s.Replacement.Start, s.Replacement.End)})
	}
	return repairs
}
