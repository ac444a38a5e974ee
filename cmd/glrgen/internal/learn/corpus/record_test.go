package corpus

import "testing"

func TestCorpusOfTheFirstRelease(t *testing.T) {
	records, err := ReadFile("../../../../../golden/frozen/trips.jsonl")
	if err != nil || len(records) != 37 || len(records[1].Context) != 1 || len(records[2].NBest) != 2 {
		t.Errorf("%d records, %v", len(records), err)
	}
}
